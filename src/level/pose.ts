/** Where a part stands, and which way it faces. */
import type { Point } from "../base/math/geometry.ts";
import { directionOf } from "./plane.ts";

export interface Pose {
  at: Point;
  facing?: Point;
}

export const NORTH: Point = [0, 1];

/** From so far to a part's right and so far ahead of it, to the level's coordinates. */
export function frameOf({ at, facing = NORTH }: Pose): (point: Point) => Point {
  const [x, y] = facing[0] === 0 && facing[1] === 0 ? NORTH : directionOf([[0, 0], facing]);
  return ([right, ahead]) => [at[0] + right * y + ahead * x, at[1] - right * x + ahead * y];
}
