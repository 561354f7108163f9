import { hypot } from "../../base/math/portable.ts";
import { defineColumns } from "../../ecs/resource.ts";
import type { Values } from "../../ecs/system-info.ts";
import type { World } from "../../ecs/world.ts";
import { LONGEST_SEARCH, peopleGrid } from "./people-grid.ts";

/** The three rectangles that a person glances at, after Shuaib et al. 2013, §3. */

/** These belong to `perception`. */
export const outlookParams = {
  outlookStart: {
    default: 2,
    min: 0.5,
    max: 8,
    unit: "m",
    meaning: "How far ahead the three investigation rectangles begin.",
  },
  outlookLength: { default: 3, min: 1, max: 8, unit: "m", meaning: "The length of each rectangle." },
  outlookWidth: { default: 1.63, min: 0.5, max: 4, unit: "m", meaning: "The width of each rectangle." },
  glanceInterval: {
    default: 1,
    min: 0.05,
    max: 10,
    unit: "s",
    meaning: "The time between one person's glances at the rectangles.",
  },
};

/** The rectangles lie at −1, 0 and 1 widths to the left of the route. */
export const AHEAD = 0;

/** A rectangle with less of it in sight than this is no option. */
const LEAST_OPEN = 0.4;
const SAMPLES_EACH_WAY = 3;

/**
 * What each person saw at their last glance: the density of each rectangle, at 3 × person + 1 + side
 * (Infinity if it is walled off), and the mean speed in the one ahead (NaN if it is empty). `side` is the one
 * that they chose.
 */
export const outlook = defineColumns("outlook", {
  density: [Float64Array, 3],
  speedAhead: Float64Array,
  side: Int32Array,
  step: Int32Array,
});

export function outlookRules(world: World): Values<typeof outlookParams> {
  return world.settings.params.perception as Values<typeof outlookParams>;
}

/** The share of a rectangle's sample points that a person can see, among the first `wallCount` walls found. */
function openShare(world: World, person: number, side: number, wallCount: number): number {
  const { Position, Route } = world.components;
  const { outlookStart, outlookLength, outlookWidth } = outlookRules(world);
  const x = Position.x[person];
  const y = Position.y[person];
  let open = 0;
  for (let row = 0.5; row < SAMPLES_EACH_WAY; row++) {
    for (let column = 0.5; column < SAMPLES_EACH_WAY; column++) {
      const ahead = outlookStart + (outlookLength * row) / SAMPLES_EACH_WAY;
      const left = outlookWidth * (side - 0.5 + column / SAMPLES_EACH_WAY);
      const toX = x + ahead * Route.x[person] - left * Route.y[person];
      const toY = y + ahead * Route.y[person] + left * Route.x[person];
      if (!world.walls.foundBetween(wallCount, x, y, toX, toY)) open++;
    }
  }
  return open / (SAMPLES_EACH_WAY * SAMPLES_EACH_WAY);
}

/** Brings a person's outlook up to date, once in a step. `perception` has filled the grid. */
export function glance(world: World, person: number): void {
  const { density, speedAhead, step } = world.use(outlook);
  if (step[person] === world.steps + 1) return;
  step[person] = world.steps + 1;
  const { Position, Velocity, Route, Party } = world.components;
  const { outlookStart, outlookLength, outlookWidth } = outlookRules(world);
  const grid = world.use(peopleGrid);
  const x = Position.x[person];
  const y = Position.y[person];
  const z = Position.z[person];
  const ux = Route.x[person];
  const uy = Route.y[person];
  const middle = outlookStart + outlookLength / 2;
  const found = grid.near(
    x + middle * ux,
    y + middle * uy,
    z,
    Math.min(LONGEST_SEARCH, hypot(outlookLength / 2, 1.5 * outlookWidth)),
  );
  const reach = hypot((outlookStart + outlookLength) / 2, 1.5 * outlookWidth);
  const wallCount = world.walls.facing(
    x + ((outlookStart + outlookLength) / 2) * ux,
    y + ((outlookStart + outlookLength) / 2) * uy,
    z,
    reach,
  );
  const at = 3 * person + 1;
  let speeds = 0;
  density[at - 1] = density[at] = density[at + 1] = 0;
  for (let k = 0; k < found; k++) {
    const other = grid.found[k];
    const dx = Position.x[other] - x;
    const dy = Position.y[other] - y;
    const side = Math.round((dy * ux - dx * uy) / outlookWidth);
    if (Math.abs(side) > 1 || Math.abs(dx * ux + dy * uy - middle) > outlookLength / 2) continue;
    if (
      (Party.first[person] > 0 && Party.first[other] === Party.first[person]) ||
      world.walls.foundBetween(wallCount, x, y, x + dx, y + dy)
    )
      continue;
    density[at + side]++;
    if (side === AHEAD) speeds += Velocity.x[other] * ux + Velocity.y[other] * uy;
  }
  speedAhead[person] = speeds / density[at];
  for (let side = -1; side <= 1; side++) {
    // Counted over the open share alone, or a wall would look invitingly empty.
    const open = wallCount > 0 ? openShare(world, person, side, wallCount) : 1;
    density[at + side] = open < LEAST_OPEN ? Infinity : density[at + side] / (open * outlookLength * outlookWidth);
  }
}
