import { hypot } from "../../base/math/portable.ts";
import { Disability } from "../../ecs/components.ts";
import { defineColumns } from "../../ecs/resource.ts";
import { defineSystem } from "../../ecs/system.ts";
import type { World } from "../../ecs/world.ts";
import { peopleGrid } from "../perception/people-grid.ts";
import { overtaken } from "./tallies.ts";

const INTERVAL = 0.5;
const RANGE = 3.5;

/** Metres by which someone must be behind or ahead to count as such. */
const CLEAR = 0.3;

/** The most people whose passing is followed for one person at a time. */
const SLOTS = 24;

/** Each slot holds someone seen behind, when they were last seen so, and since when they are ahead, or 0. */
const passers = defineColumns("passers", {
  id: [Int32Array, SLOTS],
  seenAt: [Float32Array, SLOTS],
  aheadAt: [Float32Array, SLOTS],
});

/** Seconds after which someone who was behind, and has been out of range since, is forgotten. */
const MEMORY = 10;

function note(world: World, person: number, other: number, lead: number): void {
  const { id, seenAt, aheadAt } = world.use(passers);
  let slot = -1;
  let oldest = person * SLOTS;
  for (let at = person * SLOTS; at < (person + 1) * SLOTS && slot < 0; at++) {
    if (id[at] === other) slot = at;
    else if (aheadAt[oldest] > 0 || (aheadAt[at] === 0 && seenAt[at] < seenAt[oldest])) oldest = at;
  }
  if (lead < -CLEAR) {
    if (slot < 0) slot = oldest;
    id[slot] = other;
    aheadAt[slot] = 0;
  } else if (slot >= 0 && lead > CLEAR && aheadAt[slot] === 0) aheadAt[slot] = world.time;
  if (slot >= 0) seenAt[slot] = world.time;
}

function watch(world: World, person: number, holdTime: number): void {
  const { Position, Route } = world.components;
  const { id, seenAt, aheadAt } = world.use(passers);
  const grid = world.use(peopleGrid);
  const x = Position.x[person];
  const y = Position.y[person];
  const wallCount = world.walls.near(x, y, Position.z[person], RANGE);
  for (let k = grid.near(x, y, Position.z[person], RANGE) - 1; k >= 0; k--) {
    const other = grid.found[k];
    const alongX = Route.x[person] + Route.x[other];
    const alongY = Route.y[person] + Route.y[other];
    const length = hypot(alongX, alongY);
    // The two go the same way if their routes are less than about 100° apart.
    if (
      other === person ||
      length < 1.3 ||
      world.walls.foundBetween(wallCount, x, y, Position.x[other], Position.y[other])
    )
      continue;
    note(world, person, other, ((Position.x[other] - x) * alongX + (Position.y[other] - y) * alongY) / length);
  }
  for (let at = person * SLOTS; at < (person + 1) * SLOTS; at++) {
    const hasPassed = aheadAt[at] > 0 && world.time - aheadAt[at] >= holdTime;
    if (hasPassed) world.use(overtaken).count[person]++;
    if (hasPassed || (aheadAt[at] === 0 && world.time - seenAt[at] > MEMORY)) id[at] = seenAt[at] = aheadAt[at] = 0;
  }
}

export const overtakes = defineSystem({
  id: "overtakes",
  phase: "observe",
  summary: "Counts how often each person with a disability is overtaken by someone who then stays ahead.",
  always: true,
  params: {
    holdTime: { default: 10, min: 0, max: 120, unit: "s", meaning: "How long the passer must stay ahead." },
    everyone: { default: false, atStart: true, meaning: "Count for people without a disability too." },
  },
  run(world, { holdTime, everyone }) {
    if (world.steps % world.stepsIn(INTERVAL) !== 0) return;
    const { ids, count } = everyone ? world.people : world.having(Disability);
    if (count > 0) world.use(peopleGrid).fill(world);
    for (let k = 0; k < count; k++) watch(world, ids[k], holdTime);
  },
});
