import { remembered } from "../../base/maps.ts";
import { hypot } from "../../base/math/portable.ts";
import { Disability } from "../../ecs/components.ts";
import { defineState } from "../../ecs/resource.ts";
import { defineSystem } from "../../ecs/system.ts";
import type { World } from "../../ecs/world.ts";
import { peopleGrid } from "../perception/people-grid.ts";
import { overtaken } from "./tallies.ts";

const INTERVAL = 0.5;
const RANGE = 3.5;

/** Metres by which someone must be behind or ahead to count as such. */
const CLEAR = 0.3;

/** After this many seconds out of range, someone who turns up on the other side may have come round a circuit. */
const MEMORY = 10;

/** How someone who goes the same way stands to a person. */
interface Rival {
  /** 1 ahead, −1 behind. */
  side: number;
  seenAt: number;
  /** When they changed sides, until that has lasted long enough to count. Otherwise 0. */
  changedAt: number;
  /** Their passes of the person, less the person's passes of them. */
  passes: number;
}

/** For each person who is watched, their rivals by id. */
const rivalries = defineState("rivalries", () => ({ of: new Map<number, Map<number, Rival>>() }));

function note(rival: Rival, side: number, time: number): void {
  // Changing back before a pass has counted cancels it.
  if (side !== rival.side) rival.changedAt = rival.changedAt === 0 && time - rival.seenAt <= MEMORY ? time : 0;
  rival.side = side;
  rival.seenAt = time;
}

function look(world: World, person: number, rivals: Map<number, Rival>): void {
  const { Position, Route } = world.components;
  const grid = world.use(peopleGrid);
  const x = Position.x[person];
  const y = Position.y[person];
  const wallCount = world.walls.near(x, y, Position.z[person], RANGE);
  for (let k = grid.near(x, y, Position.z[person], RANGE) - 1; k >= 0; k--) {
    const other = grid.found[k];
    const alongX = Route.x[person] + Route.x[other];
    const alongY = Route.y[person] + Route.y[other];
    const length = hypot(alongX, alongY);
    const lead = ((Position.x[other] - x) * alongX + (Position.y[other] - y) * alongY) / length;
    // The two go the same way if their routes are less than about 100° apart.
    if (length < 1.3 || Math.abs(lead) <= CLEAR) continue;
    if (world.walls.foundBetween(wallCount, x, y, Position.x[other], Position.y[other])) continue;
    const side = Math.sign(lead);
    const rival = rivals.get(other);
    if (rival) note(rival, side, world.time);
    else rivals.set(other, { side, seenAt: world.time, changedAt: 0, passes: 0 });
  }
}

/** Counts the changes of side that have lasted, and returns the net passes of all who are ahead on passes. */
function tally(rivals: Map<number, Rival>, time: number, holdTime: number): number {
  let count = 0;
  for (const [other, rival] of rivals) {
    if (rival.changedAt > 0 && time - rival.changedAt >= holdTime) {
      rival.passes += rival.side;
      rival.changedAt = 0;
    }
    if (rival.passes === 0 && rival.changedAt === 0 && time - rival.seenAt > MEMORY) rivals.delete(other);
    // A pass is undone at once, though it takes time to count.
    count += Math.max(0, rival.passes - (rival.changedAt > 0 && rival.side < 0 ? 1 : 0));
  }
  return count;
}

export const overtakes = defineSystem({
  id: "overtakes",
  phase: "observe",
  summary: "Counts how often each person with a disability is overtaken. A pass that is later undone does not count.",
  always: true,
  params: {
    holdTime: { default: 10, min: 0, max: 120, unit: "s", meaning: "How long the passer must stay ahead." },
    everyone: { default: false, atStart: true, meaning: "Count for people without a disability too." },
  },
  run(world, { holdTime, everyone }) {
    if (world.steps % world.stepsIn(INTERVAL) !== 0) return;
    const { ids, count } = everyone ? world.people : world.having(Disability);
    const watched = world.use(rivalries).of;
    for (const person of watched.keys()) if (!world.isInside(person)) watched.delete(person);
    if (count > 0) world.use(peopleGrid).fill(world);
    for (let k = 0; k < count; k++) {
      const rivals = remembered(watched, ids[k], () => new Map<number, Rival>());
      look(world, ids[k], rivals);
      world.use(overtaken).count[ids[k]] = tally(rivals, world.time, holdTime);
    }
  },
});
