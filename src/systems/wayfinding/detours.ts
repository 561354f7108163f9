/** The way round an obstacle, for someone who aims straight at their goal and whom steering has brought to a stand. */
import { hypot } from "../../base/math/portable.ts";
import type { World } from "../../ecs/world.ts";
import { ways } from "./way.ts";

/** Below this speed, in m/s, a person stands. */
const STANDING = 0.1;

/** An obstacle within this many metres of their body is what they stand before. */
const BEFORE = 0.3;

/** Sends someone who has stood before an obstacle for `patience` seconds on a detour, which lasts until their next goal. */
export function considerDetour(world: World, person: number, patience: number): void {
  const { Velocity, Footing, Body, Route, Schedule } = world.components;
  const { stoodFor, detourLeg, isWaiting } = world.use(ways);
  const stands =
    hypot(Velocity.x[person], Velocity.y[person]) < STANDING &&
    Footing.clearance[person] < Body.normal[person] + BEFORE &&
    world.time >= Schedule.restUntil[person] &&
    !isWaiting[person];
  stoodFor[person] = stands ? stoodFor[person] + world.deciding.period * world.step : 0;
  if (stoodFor[person] >= patience) detourLeg[person] = Route.leg[person] + 1;
}

/** On a detour people follow a route, and one that their body fits without shrinking. */
export function isOnDetour(world: World, person: number): boolean {
  return world.use(ways).detourLeg[person] === world.components.Route.leg[person] + 1;
}
