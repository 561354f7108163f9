import type { World } from "../../ecs/world.ts";
import { peopleGrid } from "./people-grid.ts";

const RADIUS = 1;

/**
 * Gives each person's local density: the people within a metre, themselves included, over that circle's area. It reads
 * low beside a wall. It holds until the next step.
 */
export function localDensities(world: World): (person: number) => number {
  const { x, y, z } = world.components.Position;
  const grid = world.use(peopleGrid).fill(world);
  return (person) => grid.near(x[person], y[person], z[person], RADIUS) / (Math.PI * RADIUS * RADIUS);
}
