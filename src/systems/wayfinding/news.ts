/** Which state of the passages each goal's plans go by. In a large venue, a change reaches them a few at a time. */
import { defineState } from "../../ecs/resource.ts";
import type { World } from "../../ecs/world.ts";
import type { PassageStates } from "../../navigation/tolls.ts";
import { statesOf } from "../fixtures/passages.ts";

/** In one step, plans are made again over this many square metres. */
const AREA_A_STEP = 100_000;

export interface Bulletin {
  /** The step before which the passages came to be so. */
  steps: number;
  states: PassageStates;
}

/** `bulletins` are in order, from the last that every goal has heard. `changedAt` is when any passage last changed. */
export const news = defineState("route news", (world) => ({
  bulletins: [{ steps: -Infinity, states: statesOf(world) }] as Bulletin[],
  changedAt: -Infinity,
}));

/** The steps that news takes to reach a goal. It reaches exits and refuges at once, as people choose between them. */
export function delayOf({ venue }: World, goal: number): number {
  const waypoint = goal - venue.exits.length;
  return waypoint < 0 || waypoint >= venue.waypoints.length
    ? 0
    : Math.floor((waypoint * venue.walkableArea) / AREA_A_STEP);
}

export function bulletinFor(world: World, bulletins: readonly Bulletin[], goal: number): Bulletin {
  let latest = bulletins.length - 1;
  while (latest > 0 && bulletins[latest].steps + delayOf(world, goal) > world.steps) latest--;
  return bulletins[latest];
}

/** For after a passage has changed. Returns whether that changes what routes may count on. */
export function announce(world: World): boolean {
  const known = world.use(news);
  const states = statesOf(world);
  known.changedAt = world.time;
  if (known.bulletins.at(-1)!.states.every((state, i) => state === states[i])) return false;
  const heard = bulletinFor(world, known.bulletins, world.venue.exits.length + world.venue.waypoints.length - 1);
  known.bulletins = [...known.bulletins.slice(known.bulletins.indexOf(heard)), { steps: world.steps, states }];
  return true;
}
