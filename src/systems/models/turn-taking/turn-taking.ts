import { clamp, hypot } from "../../../base/math/portable.ts";
import { RIDE } from "../../../ecs/components.ts";
import { defineColumns } from "../../../ecs/resource.ts";
import { defineSystem } from "../../../ecs/system.ts";
import type { World } from "../../../ecs/world.ts";
import { progressOf } from "../../locomotion/intent.ts";
import { STANCE, stances } from "../../locomotion/stance.ts";
import { ways } from "../../wayfinding/way.ts";
import { approaches, forgetApproach, noteApproach } from "./approach.ts";
import { claims, dropClaim, insist, isInsistent, nextClaims, noteHeeded, ownClaims, reviewClaim } from "./claims.ts";
import { giveWay, keepPlace, noteRest } from "./giving-way.ts";
import { keepClear, takeLane } from "./lanes.ts";
import { noteMerging, shareTaken, wouldCutIn } from "./merging.ts";
import { goOnRetreating } from "./retreat.ts";
import { turnParams, type TurnRules } from "./rules.ts";
import { leadsAway, strongestOver } from "./strips.ts";
import { mustWait, shareOut, standingOf } from "./turns.ts";

/** Someone lets another stream in for at most this many seconds. */
const LETTING_IN = 4;

/** Someone who has got nowhere for this many seconds asks for a wider strip. */
const BLOCKED = 3;

/** Seconds over which having been held up earns precedence. */
const MEMORY = 1.5;

/** The stance that a person takes in this step, and whose claim they give way to. */
const decided = defineColumns("turn decisions", { stance: Uint8Array, heeds: Int32Array });

/** Has someone wait for their turn, or go on and claim their way. Returns whether they hold back for others. */
function takeTurn(world: World, person: number, isUnderWay: boolean, rules: TurnRules): boolean {
  const { isWaiting } = world.use(approaches);
  if (isUnderWay) noteApproach(world, person);
  else forgetApproach(world, person);
  isWaiting[person] = Number(isUnderWay && !isInsistent(world, person) && mustWait(world, person, rules));
  if (!isUnderWay || isWaiting[person]) {
    dropClaim(world, person);
    return isUnderWay && keepClear(world, person);
  }
  takeLane(world, person);
  reviewClaim(world, person, standingOf(world, person), world.use(decided).heeds[person] > 0, rules.giveWayAfter);
  const isPatient = rules.fairness > 0 && world.time - world.use(ownClaims).movedAt[person] < LETTING_IN;
  if (!isPatient || !wouldCutIn(world, person)) return false;
  world.components.Intent.speed[person] = 0;
  return true;
}

/** Reads only what others showed before this step, and writes only what is the person's own. */
function decide(world: World, person: number, rules: TurnRules): void {
  const { Route, Intent, Ride } = world.components;
  const isFree = person !== world.visitor && Ride.stage[person] <= RIDE.waiting;
  const isResting = noteRest(world, person) && isFree;
  const isUnderWay =
    isFree && Intent.speed[person] > 0 && Route.goal[person] >= 0 && !world.use(ways).isWaiting[person];
  const wasRetreating = goOnRetreating(world, person, isFree && !isResting);
  const holdsBack = takeTurn(world, person, isUnderWay && !wasRetreating, rules);
  const own = world.use(ownClaims);
  const claimant = isFree ? strongestOver(world, person, wasRetreating) : 0;
  const isAhead =
    claimant > 0 &&
    (wasRetreating ? Intent.speed[person] > 0 : own.isGoing[person] === 1) &&
    leadsAway(world, person, claimant);
  const answer = claimant > 0 && !isAhead ? giveWay(world, person, claimant, isResting) : undefined;
  if (isResting && !answer) keepPlace(world, person);

  const [shown, next, now] = [world.use(claims), world.use(nextClaims), world.use(decided)];
  const isRetreating = answer === "back" || (wasRetreating && !answer);
  const isYielding = answer === "aside" || (holdsBack && !isRetreating && answer !== "cornered");
  const heeds = answer === "aside" || answer === "back";
  // A claim is passed on by whoever moves for it, and by whoever is held up in front of it.
  const source = (heeds ? Intent.speed[person] > 0 : isAhead && own.strength[person] > 0)
    ? claimant
    : wasRetreating
      ? person
      : 0;
  if (answer === "cornered") insist(world, person, shown.strength[claimant]);
  next.strength[person] = source > 0 ? shown.strength[source] : isYielding ? 0 : own.strength[person];
  next.owner[person] = source > 0 ? shown.owner[source] : person;
  next.links[person] = source > 0 ? shown.links[source] + Number(source !== person) : 0;
  next.x[person] = (isYielding ? Intent : Route).x[person];
  next.y[person] = (isYielding ? Intent : Route).y[person];
  next.isBlocked[person] = Number(
    !isYielding && own.isGoing[person] === 1 && world.time - own.movedAt[person] > BLOCKED,
  );
  now.heeds[person] = heeds ? shown.owner[claimant] : isRetreating ? shown.owner[person] : 0;
  now.stance[person] = isResting
    ? STANCE.braced
    : isYielding
      ? STANCE.yielding
      : isRetreating
        ? STANCE.retreating
        : STANCE.going;
}

/** Shows to others what a person has decided. */
function publish(world: World, person: number): void {
  const { Route, Velocity } = world.components;
  const [shown, next, now] = [world.use(claims), world.use(nextClaims), world.use(decided)];
  const { stance } = world.use(stances);
  shown.strength[person] = next.strength[person];
  shown.owner[person] = next.owner[person];
  shown.links[person] = next.links[person];
  shown.x[person] = next.x[person];
  shown.y[person] = next.y[person];
  shown.isBlocked[person] = next.isBlocked[person];
  stance[person] = now.stance[person];
  if (now.heeds[person] > 0)
    noteHeeded(
      world,
      now.heeds[person],
      hypot(Velocity.x[person], Velocity.y[person]),
      stance[person] === STANCE.retreating,
    );
  if (world.venue.thresholds.count > 0 && Route.goal[person] >= 0) noteMerging(world, person);
}

function earnPrecedence(world: World, person: number, { fairness }: TurnRules): void {
  const { precedence } = world.use(stances);
  const earned = fairness * (clamp(1 - progressOf(world, person), 0, 1) - shareTaken(world, person));
  precedence[person] += (earned - precedence[person]) * Math.min(1, (world.deciding.period * world.step) / MEMORY);
}

export const turnTaking = defineSystem({
  id: "turn-taking",
  phase: "decide",
  summary:
    "Gives right of way: turns at narrow places and merges, room for whoever is held up, and no shoving of those who stand.",
  moves: "freely",
  needs: ["perception"],
  params: turnParams,
  run(world, rules) {
    const { ids, count, period } = world.deciding;
    if (world.steps % period === 0) shareOut(world, rules);
    for (let k = 0; k < count; k++) decide(world, ids[k], rules);
    for (let k = 0; k < count; k++) publish(world, ids[k]);
    for (let k = 0; k < count; k++) earnPrecedence(world, ids[k], rules);
  },
});
