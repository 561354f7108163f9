/** The ground that a claim covers, and whom it concerns. */
import { hypot } from "../../../base/math/portable.ts";
import { MOST_SEEN } from "../../../ecs/components.ts";
import type { World } from "../../../ecs/world.ts";
import { STANCE, stances } from "../../locomotion/stance.ts";
import { claims, ownClaims } from "./claims.ts";
import type { Strip } from "./sidestep.ts";

/** A claim passes through at most this many people, and loses a little with each, so that it never comes back stronger. */
const LONGEST_CHAIN = 12;
const LINK_LOSS = 1e-3;

/**
 * Metres beyond two bodies that touch: how far a strip reaches, and how far to its sides people keep still. Walkers
 * can slip past each other, so between them it is small.
 */
const WALKERS = { reach: 0.2, margin: 0 };
const WHEELS = { reach: 0.45, margin: 0.12 };

/** No strip is longer, whatever the bodies. */
const LONGEST_STRIP = 2;

/** Bodies this many metres apart are wedged, and are so until they are `FREED` apart. */
const WEDGED = 0.02;
const FREED = 0.12;

/** The least radius that a person can take. */
export function slimRadius(world: World, person: number): number {
  const { least, normal } = world.components.Body;
  return world.isOn("variable-body") ? least[person] : normal[person];
}

export function stripOf(world: World, claimant: number): Strip {
  const { Position } = world.components;
  const { x, y, isBlocked } = world.use(claims);
  const radius = slimRadius(world, claimant) + (isBlocked[claimant] ? WHEELS.margin : 0);
  return { x: Position.x[claimant], y: Position.y[claimant], ux: x[claimant], uy: y[claimant], radius };
}

/** Whether a person's own way leads out of a claimant's. */
export function leadsAway({ components: { Position, Route } }: World, person: number, claimant: number): boolean {
  const dx = Position.x[person] - Position.x[claimant];
  const dy = Position.y[person] - Position.y[claimant];
  return dx * Route.x[person] + dy * Route.y[person] > 0.05 * hypot(dx, dy);
}

/** Walkers of one stream merge by precedence, so they give way to each other only once they are wedged. */
function concerns(world: World, person: number, claimant: number, distance: number): boolean {
  const { Route, Body, Disability } = world.components;
  const { stance } = world.use(stances);
  const { strength, isGoing } = world.use(ownClaims);
  const agreement = Route.x[person] * world.use(claims).x[claimant] + Route.y[person] * world.use(claims).y[claimant];
  const isOfStream = agreement > (Route.goal[person] === Route.goal[claimant] ? -0.7 : 0.5);
  if (!isOfStream || !isGoing[person] || stance[claimant] !== STANCE.going || Disability.hasWheels[claimant])
    return true;
  const gap = distance - Body.radius[person] - Body.radius[claimant];
  const isWedged = strength[person] > 0 && gap < (stance[person] === STANCE.yielding ? FREED : WEDGED);
  return isWedged || leadsAway(world, person, claimant);
}

function offerOf(world: World, person: number): number {
  const { strength, links } = world.use(claims);
  return strength[person] - LINK_LOSS * (links[person] + person / world.capacity);
}

/** Of those whose claim is stronger than a person's own and covers where they stand, the strongest, or 0. */
export function strongestOver(world: World, person: number, isRetreating: boolean): number {
  const { Position, Sight, Body } = world.components;
  const { strength, x, y, owner, links } = world.use(claims);
  let strongest = 0;
  let most = isRetreating ? offerOf(world, person) : world.use(ownClaims).strength[person];
  for (let k = person * MOST_SEEN, end = k + Sight.count[person]; k < end; k++) {
    const other = Sight.ids[k];
    if (strength[other] === 0) continue;
    const dx = Position.x[person] - Position.x[other];
    const dy = Position.y[person] - Position.y[other];
    const along = dx * x[other] + dy * y[other];
    if (along <= 0 || along > LONGEST_STRIP) continue;
    const offered = offerOf(world, other);
    if (offered <= most || owner[other] === person || links[other] >= LONGEST_CHAIN) continue;
    const touching = slimRadius(world, person) + slimRadius(world, other);
    const overhangs = Body.overhang[person] + Body.overhang[other];
    const { reach, margin } = overhangs > 0 ? WHEELS : WALKERS;
    if (along > touching + overhangs + reach || Math.abs(dy * x[other] - dx * y[other]) > touching + margin) continue;
    if (!concerns(world, person, other, hypot(dx, dy))) continue;
    strongest = other;
    most = offered;
  }
  return strongest;
}
