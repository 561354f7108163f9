/** Streams that come from different ways to one door or stair take turns to go in. */
import { hypot } from "../../../base/math/portable.ts";
import { MOST_SEEN } from "../../../ecs/components.ts";
import { defineColumns, defineState } from "../../../ecs/resource.ts";
import type { World } from "../../../ecs/world.ts";
import { routes, viaOf } from "../../wayfinding/routes.ts";
import { ways } from "../../wayfinding/way.ts";
import { claims } from "./claims.ts";

/** So many of the last people through an opening are remembered. */
const RECENT = 4;

/** Metres. People merge within `MERGING` of an opening. They look `STEP` ahead for a path `PATH` long to leave free. */
const MERGING = 3;
const STEP = 0.45;
const PATH = 1.1;

/** Ways through thresholds, counted from 1: that which a person makes for, and that by which they came. */
const merging = defineColumns("merging", { into: Int32Array, from: Int32Array, isNear: Uint8Array });

/** For each way through a threshold, where its last people came from, the latest first. */
const passers = defineState("recent passers", ({ venue }) => ({
  from: new Int32Array(RECENT * (2 * venue.thresholds.count + 1)).fill(-1),
}));

/** Notes where a person is bound, and whether they have gone through since their last decision. */
export function noteMerging(world: World, person: number): void {
  const { into, from, isNear } = world.use(merging);
  const { cameBy, toVia } = world.use(ways);
  const via = viaOf(world, person);
  const { openings } = world.use(routes).shared.graphFor(world.components.Route.profile[person]);
  const origin = cameBy[person] < 0 ? 0 : (openings[cameBy[person]].crossings[0] ?? -1) + 1;
  if (origin > 0 && origin === into[person] && origin !== from[person]) {
    const recent = world.use(passers).from.subarray(RECENT * origin, RECENT * (origin + 1));
    recent.copyWithin(1, 0)[0] = from[person];
  }
  from[person] = origin;
  into[person] = (via?.crossings[0] ?? -1) + 1;
  isNear[person] = Number(into[person] > 0 && toVia[person] < MERGING);
}

/** The share of the last people through a person's next opening who came the same way as they. */
export function shareTaken(world: World, person: number): number {
  const { into, from, isNear } = world.use(merging);
  const recent = world.use(passers).from;
  let same = 0;
  for (let k = 0; k < RECENT * isNear[person]; k++) same += Number(recent[RECENT * into[person] + k] === from[person]);
  return same / RECENT;
}

/** Whether going on would put a person in front of someone from a stream that has had fewer turns than theirs. */
export function wouldCutIn(world: World, person: number): boolean {
  const { Position, Sight, Body, Intent } = world.components;
  const shown = world.use(claims);
  const { into, from, isNear } = world.use(merging);
  if (shareTaken(world, person) <= 0.5) return false;
  for (let k = person * MOST_SEEN, end = k + Sight.count[person]; k < end; k++) {
    const other = Sight.ids[k];
    if (!isNear[other] || into[other] !== into[person] || from[other] === from[person]) continue;
    const isInPath = (step: number): boolean => {
      const dx = Position.x[person] + step * Intent.x[person] - Position.x[other];
      const dy = Position.y[person] + step * Intent.y[person] - Position.y[other];
      const along = dx * shown.x[other] + dy * shown.y[other];
      return (
        along > 0 &&
        along < PATH &&
        Math.abs(dy * shown.x[other] - dx * shown.y[other]) < Body.normal[person] + Body.normal[other]
      );
    };
    const isBeside =
      world.use(ways).toVia[person] > PATH &&
      hypot(Position.x[other] - Position.x[person], Position.y[other] - Position.y[person]) < PATH + STEP;
    if ((isBeside || isInPath(STEP)) && !isInPath(0)) return true;
  }
  return false;
}
