import { World } from "../../ecs/world.ts";

/** How far one can see from a person in each direction. */
export function sightFrom(
  { walls, components: { Position } }: World,
  person: number,
  range: number,
): (ux: number, uy: number) => number {
  const [x, y] = [Position.x[person], Position.y[person]];
  const near = Array.from(walls.found.subarray(0, walls.near(x, y, Position.z[person], range)));
  return (ux, uy) =>
    range *
    Math.min(
      1,
      ...near.map((s) => walls.crossing(s, x, y, x + range * ux, y + range * uy)).filter((share) => share >= 0),
    );
}
