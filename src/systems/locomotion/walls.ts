import { hypot } from "../../base/math/portable.ts";
import { RIDE } from "../../ecs/components.ts";
import { defineSystem } from "../../ecs/system.ts";
import type { World } from "../../ecs/world.ts";
import { crossThresholds } from "./thresholds.ts";

/** How far to look for walls. Until a person has walked about this far, no new look is needed. */
const LOOKOUT = 2;
const PASSES = 4;

/** A body may be this far into a wall, so that one that fits a gap exactly gets through. */
const SLACK = 0.004;

const away = { x: 0, y: 0 };

/** Pushes a person out of the first `count` walls found. */
function pushOut({ walls, components }: World, person: number, count: number): void {
  const { Position, Velocity, Body } = components;
  const reach = Body.core[person] - SLACK;
  for (let pass = 0, isClear = false; pass < PASSES && !isClear; pass++) {
    isClear = true;
    for (let k = 0; k < count; k++) {
      const distance = walls.offset(walls.found[k], Position.x[person], Position.y[person], away);
      const { x: dx, y: dy } = away;
      if (distance >= reach - 1e-9 || distance === 0) continue;
      isClear = false;
      Position.x[person] += (dx / distance) * (reach - distance);
      Position.y[person] += (dy / distance) * (reach - distance);
      const inward = Math.min(0, (Velocity.x[person] * dx + Velocity.y[person] * dy) / (distance * distance));
      Velocity.x[person] -= inward * dx;
      Velocity.y[person] -= inward * dy;
    }
  }
}

/** Whether the person's move keeps to their side of every wall, and takes them no deeper into one. */
function hold(world: World, person: number, stride: number): boolean {
  const { Position, Body, Footing } = world.components;
  const { walls } = world;
  const fromX = Footing.x[person];
  const fromY = Footing.y[person];
  const z = Position.z[person];
  const core = Body.core[person];
  const before = walls.clearance(fromX, fromY, z, core);
  pushOut(world, person, walls.near(fromX, fromY, z, stride + 2 * core));
  const after = walls.clearance(Position.x[person], Position.y[person], z, LOOKOUT);
  if (
    after < Math.min(before, core - 2 * SLACK) ||
    walls.separates(fromX, fromY, Position.x[person], Position.y[person], z)
  )
    return false;
  Footing.clearance[person] = after;
  return true;
}

export const walls = defineSystem({
  id: "walls",
  phase: "move",
  summary:
    "Keeps everyone out of walls, whatever the other systems did, and takes them onto links and through doors that let them.",
  always: true,
  params: {},
  run(world) {
    const { Position, Velocity, Body, Footing, Ride } = world.components;
    const { floors, thresholds } = world.venue;
    const { ids, count } = world.people;
    for (let k = 0; k < count; k++) {
      const person = ids[k];
      if (Ride.stage[person] > RIDE.waiting) continue;
      const stride = hypot(Position.x[person] - Footing.x[person], Position.y[person] - Footing.y[person]);
      // On a link, walls come within reach by a change of height too.
      const isClear = Footing.clearance[person] - stride > Body.normal[person] && !floors[Position.floor[person]].link;
      if (isClear) Footing.clearance[person] -= stride;
      const isAllowed = isClear || (stride < Infinity && hold(world, person, stride));
      if (!isAllowed || (thresholds.count > 0 && !crossThresholds(world, person))) {
        Position.x[person] = Footing.x[person];
        Position.y[person] = Footing.y[person];
        Velocity.x[person] = Velocity.y[person] = 0;
        if (isAllowed) Footing.clearance[person] = Math.max(0, Footing.clearance[person] - stride);
      }
      Footing.x[person] = Position.x[person];
      Footing.y[person] = Position.y[person];
    }
  },
});
