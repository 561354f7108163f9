/**
 * Who has the right of way. Someone who is held up claims the strip ahead of them, and the older claim is the stronger.
 * Whoever stands in a stronger claim's strip takes on its strength, to go on or to get out of the way. So a claim runs
 * down a queue, and a circle of people who wait for each other is broken at its weakest place. The idea is the priority
 * inheritance of Okumura et al. 2019.
 */
import { clamp, hypot } from "../../../base/math/portable.ts";
import { MOST_SEEN } from "../../../ecs/components.ts";
import { defineColumns } from "../../../ecs/resource.ts";
import type { World } from "../../../ecs/world.ts";
import { progressOf } from "../../locomotion/intent.ts";
import { STANCE, stances } from "../../locomotion/stance.ts";
import type { Strip } from "./giving-way.ts";

/** Getting on is making good this many seconds of free walking. Ground that was given up counts against it, up to `LOST`. */
const GAIN = 0.15;
const LOST = 0.4;

/** A claim is this strong, less the time at which it was made. */
const STRONGEST = 1e7;

/** Seconds of age that are granted: to those in a narrow, to wheels, and for each person behind, who would have to back too. */
const HEAD_START = { inNarrow: 60, wheels: 1, follower: 0.4 };

/** A claim lasts this many seconds after anyone last gave way to it. One that gains nothing for `VAIN` is made anew. */
const LINGER = 1.5;
const VAIN = 7;

/** A claim passes through at most this many people. */
const LONGEST_CHAIN = 12;

/** A strip is this many metres longer than two bodies that touch, and is shunned by `MARGIN` more to each side. */
const REACH = 0.45;
export const MARGIN = 0.12;

/** A person's own claim, when they last got on and what they have gained since, and when they last tried in vain. */
export const ownClaims = defineColumns("personal claims", {
  strength: Float64Array,
  movedAt: Float64Array,
  gain: Float64Array,
  triedAt: Float64Array,
  heededAt: Float64Array,
  hasTurn: Uint8Array,
  isGoing: Uint8Array,
});

/** The claim that a person shows, own or taken on: its direction, whose it is, and through how many it has passed. */
const SHOWN = { strength: Float64Array, x: Float64Array, y: Float64Array, owner: Int32Array, links: Uint8Array };
export const claims = defineColumns("claims", SHOWN);
export const nextClaims = defineColumns("next claims", SHOWN);

function countFollowers({ components: { Position, Route, Sight } }: World, person: number): number {
  let count = 0;
  for (let k = 0; k < Sight.count[person]; k++) {
    const other = Sight.ids[person * MOST_SEEN + k];
    const dx = Position.x[person] - Position.x[other];
    const dy = Position.y[person] - Position.y[other];
    const isBehind = dx * Route.x[person] + dy * Route.y[person] > 0 && dx * Route.x[other] + dy * Route.y[other] > 0;
    count += Number(isBehind && hypot(dx, dy) < 1.5);
  }
  return count;
}

export function dropClaim(world: World, person: number): void {
  const own = world.use(ownClaims);
  own.strength[person] = own.gain[person] = own.hasTurn[person] = own.isGoing[person] = 0;
  own.movedAt[person] = own.triedAt[person] = world.time;
}

/** Makes, keeps or ends the claim of someone who is on their way. */
export function reviewClaim(
  world: World,
  person: number,
  hasTurn: boolean,
  isYielding: boolean,
  giveWayAfter: number,
): void {
  const own = world.use(ownClaims);
  const { time, deciding, step } = world;
  own.gain[person] = clamp(own.gain[person] + progressOf(world, person) * deciding.period * step, -LOST, GAIN);
  if (own.gain[person] === GAIN || own.movedAt[person] === 0) {
    own.gain[person] = 0;
    own.movedAt[person] = own.triedAt[person] = time;
  }
  own.isGoing[person] = 1;
  if (isYielding) own.triedAt[person] = time;
  const isVain = time - own.triedAt[person] > VAIN + ((person * 0.618) % 1) * 3;
  const isWanted = hasTurn || time - own.movedAt[person] >= giveWayAfter;
  if (isVain || !(isWanted || time - own.heededAt[person] < LINGER)) own.strength[person] = 0;
  if (own.strength[person] === 0 && !isVain) own.hasTurn[person] = 0;
  const isPromoted = hasTurn && !own.hasTurn[person];
  if (!isWanted || (own.strength[person] > 0 && !isPromoted)) return;
  own.hasTurn[person] |= Number(hasTurn);
  own.triedAt[person] = time;
  own.strength[person] =
    STRONGEST -
    time -
    person * 1e-7 +
    (isPromoted ? HEAD_START.inNarrow : 0) +
    HEAD_START.wheels * world.components.Disability.hasWheels[person] +
    HEAD_START.follower * countFollowers(world, person);
}

/** The least radius that a person can take. */
export function slimRadius(world: World, person: number): number {
  const { least, normal } = world.components.Body;
  return world.isOn("variable-body") ? least[person] : normal[person];
}

export function stripOf(world: World, claimant: number): Strip {
  const { Position } = world.components;
  const { x, y } = world.use(claims);
  return {
    x: Position.x[claimant],
    y: Position.y[claimant],
    ux: x[claimant],
    uy: y[claimant],
    radius: slimRadius(world, claimant),
  };
}

/** Whether a person's own way leads out of a claimant's. */
export function leadsAway({ components: { Position, Route } }: World, person: number, claimant: number): boolean {
  const dx = Position.x[person] - Position.x[claimant];
  const dy = Position.y[person] - Position.y[claimant];
  return dx * Route.x[person] + dy * Route.y[person] > 0.05 * hypot(dx, dy);
}

/** Walkers of one stream merge by precedence, so they give way to each other only once they are wedged. */
function applies(world: World, person: number, claimant: number, distance: number): boolean {
  const { Route, Body, Disability } = world.components;
  const { stance } = world.use(stances);
  const { strength, isGoing } = world.use(ownClaims);
  const agreement = Route.x[person] * Route.x[claimant] + Route.y[person] * Route.y[claimant];
  const isOfStream = agreement > (Route.goal[person] === Route.goal[claimant] ? -0.7 : 0.5);
  if (!isOfStream || !isGoing[person] || stance[claimant] !== STANCE.going || Disability.hasWheels[claimant])
    return true;
  const isWedged =
    strength[person] > 0 &&
    distance < Body.radius[person] + Body.radius[claimant] + (stance[person] === STANCE.yielding ? 0.12 : 0.02);
  return isWedged || leadsAway(world, person, claimant);
}

/** Of those whose claim is stronger than a person's own and covers where they stand, the strongest, or 0. */
export function strongestOver(world: World, person: number): number {
  const { Position, Sight, Body } = world.components;
  const { strength, x, y, owner, links } = world.use(claims);
  let strongest = 0;
  let most = world.use(ownClaims).strength[person];
  for (let k = person * MOST_SEEN, end = k + Sight.count[person]; k < end; k++) {
    const other = Sight.ids[k];
    const offered = strength[other] - 1e-3 * links[other];
    if (offered <= most || owner[other] === person || links[other] >= LONGEST_CHAIN) continue;
    const dx = Position.x[person] - Position.x[other];
    const dy = Position.y[person] - Position.y[other];
    const along = dx * x[other] + dy * y[other];
    const touching = slimRadius(world, person) + slimRadius(world, other);
    const length = touching + REACH + Body.overhang[person] + Body.overhang[other];
    if (along <= 0 || along > length || Math.abs(dy * x[other] - dx * y[other]) > touching + MARGIN) continue;
    if (!applies(world, person, other, hypot(dx, dy))) continue;
    strongest = other;
    most = offered;
  }
  return strongest;
}
