import { clamp, hypot } from "../../../base/math/portable.ts";
import { RIDE } from "../../../ecs/components.ts";
import { defineColumns } from "../../../ecs/resource.ts";
import { defineSystem } from "../../../ecs/system.ts";
import type { World } from "../../../ecs/world.ts";
import { depthIn, narrowsOf, offsetIn } from "../../../navigation/narrows.ts";
import { progressOf } from "../../locomotion/intent.ts";
import { STANCE, stances } from "../../locomotion/stance.ts";
import { ways } from "../../wayfinding/way.ts";
import { steering } from "../heuristic/scan.ts";
import { approaches, forgetApproach, noteApproach } from "./approach.ts";
import {
  claims,
  dropClaim,
  leadsAway,
  MARGIN,
  nextClaims,
  ownClaims,
  reviewClaim,
  slimRadius,
  stripOf,
  strongestOver,
} from "./claims.ts";
import { type Move, moveOutOf } from "./giving-way.ts";
import { noteMerging, shareTaken, wouldCutIn } from "./merging.ts";
import { turnParams, type TurnRules } from "./rules.ts";
import { isUsingTurn, mustWait, shareOut, turns, widestAt } from "./turns.ts";

/** Those who wait for their turn come no closer to the mouth than this many metres. */
const KEEP_BACK = 0.9;

/** Someone who stands or sits leans at most this many metres from their place. */
const LEAN = 0.25;

/** Someone lets another stream in for at most this many seconds. */
const LETTING_IN = 4;

/** Seconds over which having been held up earns precedence. */
const MEMORY = 1.5;

/** The stance that a person takes in this step, whom they give way to, and where they came to rest. */
const decided = defineColumns("turn decisions", {
  stance: Uint8Array,
  heeds: Int32Array,
  placeX: Float64Array,
  placeY: Float64Array,
  hasPlace: Uint8Array,
});

function make({ components: { Intent } }: World, person: number, { x, y, speed }: Move): void {
  Intent.speed[person] = speed;
  if (speed === 0) return;
  Intent.x[person] = x;
  Intent.y[person] = y;
}

/** Keeps someone whose turn it is not out of the lane in front of the mouth. Returns whether that changes their intent. */
function keepClear(world: World, person: number): boolean {
  const { Position, Body, Intent } = world.components;
  const { ahead, distance } = world.use(approaches);
  const mouth = narrowsOf(world.venue).mouths[ahead[person] - 1];
  const radius = widestAt(world.use(turns), (ahead[person] - 1) ^ 1) / 2;
  const offset = Math.abs(offsetIn(mouth, Position.x[person], Position.y[person]));
  if (offset > radius + Body.normal[person] + 2 * MARGIN && distance[person] > KEEP_BACK) return false;
  const lane = { x: mouth.x, y: mouth.y, ux: -mouth.inX, uy: -mouth.inY, radius };
  const { x, y } = world.use(claims);
  const move = moveOutOf(world, person, Body.normal[person], lane, 0, x[person], y[person]);
  const isBacking = move.x * lane.ux + move.y * lane.uy > 0.6;
  if (isBacking && -depthIn(mouth, Position.x[person], Position.y[person]) > 2 * KEEP_BACK) Intent.speed[person] = 0;
  else make(world, person, move);
  return true;
}

function giveWay(world: World, person: number, claimant: number, isResting: boolean): void {
  const { Position, Intent } = world.components;
  const { x, y } = world.use(claims);
  const { placeX, placeY } = world.use(decided);
  const radius = slimRadius(world, person);
  const wasYielding = Number(world.use(stances).stance[person] === STANCE.yielding);
  const move = moveOutOf(
    world,
    person,
    radius,
    stripOf(world, claimant),
    claimant,
    wasYielding * x[person],
    wasYielding * y[person],
  );
  if (isResting) {
    const gone = hypot(
      Position.x[person] + 0.05 * move.x - placeX[person],
      Position.y[person] + 0.05 * move.y - placeY[person],
    );
    move.speed = clamp((LEAN - gone) / 0.6, 0, move.speed);
  }
  make(world, person, move);
  Intent.radius[person] = radius;
}

function decide(world: World, person: number, rules: TurnRules): void {
  const { Position, Route, Intent, Schedule, Ride } = world.components;
  const now = world.use(decided);
  const next = world.use(nextClaims);
  const own = world.use(ownClaims);
  const isResting = Schedule.restUntil[person] > world.time;
  const wish = (world.isOn("heuristic") ? world.use(steering) : Intent).speed[person];
  const isFree = person !== world.visitor && Ride.stage[person] <= RIDE.waiting;
  const isUnderWay = isFree && wish > 0 && Route.goal[person] >= 0 && !world.use(ways).isWaiting[person];
  if (isResting && !now.hasPlace[person])
    [now.placeX[person], now.placeY[person]] = [Position.x[person], Position.y[person]];
  now.hasPlace[person] = Number(isResting);

  if (isUnderWay) noteApproach(world, person);
  else forgetApproach(world, person);
  const { isWaiting } = world.use(approaches);
  isWaiting[person] = Number(isUnderWay && mustWait(world, person, rules));
  const isKeptClear = isWaiting[person] === 1 && keepClear(world, person);
  const isGoing = isUnderWay && !isWaiting[person];
  const wasYielding = world.use(stances).stance[person] === STANCE.yielding;
  if (isGoing && rules.giveWayAfter > 0)
    reviewClaim(world, person, isUsingTurn(world, person), wasYielding, rules.giveWayAfter);
  else dropClaim(world, person);

  const claimant = isFree ? strongestOver(world, person) : 0;
  const givesWay = claimant > 0 && !(isGoing && leadsAway(world, person, claimant));
  if (givesWay) giveWay(world, person, claimant, isResting);
  const letsIn =
    isGoing &&
    !givesWay &&
    rules.fairness > 0 &&
    world.time - own.movedAt[person] < LETTING_IN &&
    wouldCutIn(world, person);
  if (letsIn) Intent.speed[person] = 0;
  const shown = world.use(claims);
  const passesOn = givesWay ? Intent.speed[person] > 0 : claimant > 0 && own.strength[person] > 0;
  next.strength[person] = passesOn ? shown.strength[claimant] : givesWay ? 0 : own.strength[person];
  next.owner[person] = passesOn ? shown.owner[claimant] : person;
  next.links[person] = passesOn ? shown.links[claimant] + 1 : 0;
  next.x[person] = givesWay || isKeptClear ? Intent.x[person] : Route.x[person];
  next.y[person] = givesWay || isKeptClear ? Intent.y[person] : Route.y[person];
  now.heeds[person] = givesWay ? shown.owner[claimant] : 0;
  now.stance[person] = isResting && isFree ? STANCE.braced : givesWay || isKeptClear ? STANCE.yielding : STANCE.going;
}

/** Shows to others what a person has decided. */
function publish(world: World, person: number, { fairness }: TurnRules): void {
  const [next, shown, now] = [world.use(nextClaims), world.use(claims), world.use(decided)];
  const { stance, precedence } = world.use(stances);
  shown.strength[person] = next.strength[person];
  shown.owner[person] = next.owner[person];
  shown.links[person] = next.links[person];
  shown.x[person] = next.x[person];
  shown.y[person] = next.y[person];
  stance[person] = now.stance[person];
  world.use(ownClaims).heededAt[now.heeds[person]] = world.time;
  if (world.venue.thresholds.count > 0 && world.components.Route.goal[person] >= 0) noteMerging(world, person);
  const earned = fairness * (clamp(1 - progressOf(world, person), 0, 1) - shareTaken(world, person));
  precedence[person] += (earned - precedence[person]) * Math.min(1, (world.deciding.period * world.step) / MEMORY);
}

export const turnTaking = defineSystem({
  id: "turn-taking",
  phase: "steer",
  summary:
    "Gives right of way: turns at narrow places and merges, room for whoever is held up, and no shoving of those who stand.",
  moves: "freely",
  needs: ["perception"],
  params: turnParams,
  run(world, rules) {
    const { ids, count, period } = world.deciding;
    if (world.steps % period === 0) shareOut(world, rules);
    for (let k = 0; k < count; k++) decide(world, ids[k], rules);
    for (let k = 0; k < count; k++) publish(world, ids[k], rules);
  },
});
