import { MOST_SEEN } from "../../../ecs/components.ts";
import type { World } from "../../../ecs/world.ts";

/** The numbers kept for each neighbour: position, velocity and radius. */
export const OTHER = 5;

/** Metres to the side. */
const OUT_OF_LINE = 0.25;

/**
 * The people whom one person sees, gathered once and turned into that person's frame, with x along their aim
 * and y to their left. The loop avoids branches, which a crowd's data would keep mispredicting.
 */
export class Surroundings {
  /** How many are not behind. Their ids and numbers come first. */
  count = 0;
  readonly ids = new Int32Array(MOST_SEEN);
  readonly values = new Float64Array(OTHER * MOST_SEEN);
  /** From 0 where the person sees as many ahead as behind, to 1 where everyone is behind. */
  frontness = 0;
  seesOncoming = false;
  /** Whether anyone is out of line with them, who could take their place. In single file nobody is. */
  hasRivals = false;

  gather(
    { components: { Position, Velocity, Body, Sight, Route } }: World,
    person: number,
    aimX: number,
    aimY: number,
  ): void {
    const { ids, values } = this;
    const { x: xs, y: ys } = Position;
    const { x: routeX, y: routeY, goal } = Route;
    const { radius } = Body;
    const x = xs[person];
    const y = ys[person];
    const seen = Sight.count[person];
    let count = 0;
    let behind = 0;
    let oncoming = 0;
    let rivals = 0;
    for (let k = person * MOST_SEEN, end = k + seen; k < end; k++) {
      const other = Sight.ids[k];
      const dx = xs[other] - x;
      const dy = ys[other] - y;
      const ahead = dx * aimX + dy * aimY;
      const size = radius[other];
      const at = OTHER * count;
      ids[count] = other;
      values[at] = ahead;
      values[at + 1] = dy * aimX - dx * aimY;
      values[at + 2] = Velocity.x[other] * aimX + Velocity.y[other] * aimY;
      values[at + 3] = Velocity.y[other] * aimX - Velocity.x[other] * aimY;
      values[at + 4] = size;
      count += +(ahead >= -size);
      behind += +(ahead < 0);
      rivals |= +(Math.abs(values[at + 1]) > OUT_OF_LINE + 0.3 * Math.abs(ahead));
      oncoming |= +(routeX[other] * aimX + routeY[other] * aimY < -0.7) & +(goal[other] !== goal[person]);
    }
    this.count = count;
    this.frontness = Math.min(1, (2 * Math.max(0, 2 * behind - seen)) / Math.max(8, seen));
    this.seesOncoming = oncoming > 0;
    this.hasRivals = rivals > 0;
  }
}
