/** Blocks of seats, as people use them. */
import type { Point } from "../../base/math/geometry.ts";
import type { Ring } from "../../base/math/region.ts";

export interface Seat {
  /** An index into the venue's floors. */
  floor: number;
  row: number;
  at: Point;
  /** The unit vector. */
  facing: Point;
  /** The spot in the row's way on which its user stands up. */
  front: Point;
}

export interface SeatBlock {
  id: string;
  floor: number;
  /** From the front row back, each next to the one before. */
  seats: Seat[];
  /** For wheelchairs, in the front row. */
  spaces: (Seat & { outline: Ring })[];
  /** The clear width of the way along a row. */
  way: number;
  outline: Ring;
}

export function movedBlock(block: SeatBlock, move: (points: Ring) => Ring): SeatBlock {
  const moved = <Place extends Seat>(seat: Place): Place => {
    const [at, front] = move([seat.at, seat.front]);
    return { ...seat, at, front };
  };
  return {
    ...block,
    seats: block.seats.map(moved),
    spaces: block.spaces.map((space) => ({ ...moved(space), outline: move(space.outline) })),
    outline: move(block.outline),
  };
}
