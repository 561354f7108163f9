import { hypot } from "../../../base/math/portable.ts";
import { MOST_SEEN } from "../../../ecs/components.ts";
import type { World } from "../../../ecs/world.ts";
import { ways, type Ways } from "../../wayfinding/way.ts";
import { Mood } from "../anticipation/mood.ts";
import { safeSpeed } from "./rules.ts";
import { type Scan, steering } from "./scan.ts";
import { OTHER } from "./surroundings.ts";

/** How fast a person goes in the direction that they chose, and who goes first. */

/** Bodies this close are in each other's way. */
const CLOSE = 0.05;

/** Someone who means to go at this share of their pace is not held back by others. */
const UNHINDERED = 0.8;

/** A direction that gains fewer metres than this is no opening. */
const OPENING = 0.15;

/** Whoever is nearer their goal goes first, so people never wait in a circle. */
function goesFirst(world: World, { via, cameBy }: Ways, one: number, other: number): boolean {
  const { remaining, profile } = world.components.Route;
  // Distances on the two sides of an opening come from different fields.
  if (via[one] !== via[other] && profile[one] === profile[other]) {
    const isThrough = via[other] >= 0 && cameBy[one] === via[other];
    if (isThrough !== (via[one] >= 0 && cameBy[other] === via[one])) return isThrough;
  }
  return remaining[one] < remaining[other] || (remaining[one] === remaining[other] && one < other);
}

/** The speed that the gaps ahead allow, for a body of `radius` that goes in the scan's direction. */
function headwaySpeed(world: World, scan: Scan, person: number, radius: number, wanted: number): number {
  const { Position, Body, Route, Schedule, Walker, Intent } = world.components;
  const { rules, around } = scan;
  const { values, ids, count, frontness } = around;
  const { aimX, aimY } = world.use(steering);
  const way = world.use(ways);
  const { isWaiting } = way;
  const ux = scan.x * aimX[person] + scan.y * aimY[person];
  const uy = scan.y * aimX[person] - scan.x * aimY[person];
  const timeGap =
    rules.timeGap *
    (1 - rules.urgency * frontness) *
    (1 - (around.hasRivals ? rules.eagerness * world.use(Mood).excitement[person] : 0));
  const elbowRoom = around.seesOncoming ? 0 : rules.elbowRoom * (1 - frontness);
  let allowed = wanted;
  for (let k = 0, at = 0; k < count; k++, at += OTHER) {
    const along = values[at] * ux + values[at + 1] * uy;
    const aside = Math.abs(values[at + 1] * ux - values[at] * uy);
    const clear = aside - radius - values[at + 4];
    if (clear >= elbowRoom || along <= (clear > 0 ? 0.5 * aside : 0)) continue;
    const other = ids[k];
    // Someone who is slow by choice is passed, not queued behind.
    if (clear > 0 && Intent.speed[other] > UNHINDERED * Walker.pace[other]) continue;
    // A body is as deep as its least width, whichever way the shoulders are turned.
    const gap =
      hypot(along, aside) -
      Body.least[person] -
      Body.least[other] -
      rules.standoff -
      Math.max(Walker.room[person], Walker.room[other]);
    const lead = Math.max(0, values[at + 2] * ux + values[at + 3] * uy);
    const speed = Math.max(0, ((1 - rules.anticipation) * gap) / timeGap + rules.anticipation * lead);
    if (speed >= allowed) continue;
    const agreement = Route.x[person] * Route.x[other] + Route.y[person] * Route.y[other];
    const isWalking = Schedule.restUntil[other] <= world.time && isWaiting[other] <= isWaiting[person];
    if (isWalking && Route.goal[other] === Route.goal[person] && Route.profile[other] === Route.profile[person]) {
      if (goesFirst(world, way, other, person)) allowed = speed;
    } else if (isWalking && agreement > 0.5) {
      const dx = Position.x[other] - Position.x[person];
      const dy = Position.y[other] - Position.y[person];
      if (dx * (Route.x[person] + Route.x[other]) + dy * (Route.y[person] + Route.y[other]) > 0) allowed = speed;
    } else if (clear < 0) allowed = Math.min(allowed, Math.max(speed, rules.creepSpeed));
  }
  return allowed;
}

/** Steps back from anyone who goes first, has been held up for a while, and is trying to come this way. */
function giveWay(world: World, { rules }: Scan, person: number): void {
  const { Position, Body, Sight, Intent } = world.components;
  const { movingAt } = world.use(steering);
  let awayX = 0;
  let awayY = 0;
  for (let k = 0; k < Sight.count[person]; k++) {
    const other = Sight.ids[person * MOST_SEEN + k];
    if (
      world.time - movingAt[other] < rules.giveWayAfter ||
      Intent.speed[other] === 0 ||
      !goesFirst(world, world.use(ways), other, person)
    )
      continue;
    const dx = Position.x[person] - Position.x[other];
    const dy = Position.y[person] - Position.y[other];
    const distance = hypot(dx, dy);
    if (distance > Body.radius[person] + Body.radius[other] + CLOSE) continue;
    if (dx * Intent.x[other] + dy * Intent.y[other] <= 0.3 * distance) continue;
    awayX += dx / distance;
    awayY += dy / distance;
  }
  const length = hypot(awayX, awayY);
  if (length === 0) return;
  Intent.x[person] = awayX / length;
  Intent.y[person] = awayY / length;
  Intent.speed[person] = Math.max(rules.creepSpeed, 0.1);
}

/** Makes the scan's best direction the person's intent, at the speed that is safe for a body of `radius`. */
export function adopt(world: World, scan: Scan, person: number, radius: number): void {
  const { Intent } = world.components;
  const { rules } = scan;
  const chosen = world.use(steering);
  const wanted = chosen.speed[person];
  // Someone who is held up and sees no opening makes plain where they want to go, so that others can give way.
  const gain = scan.free * (scan.x * chosen.aimX[person] + scan.y * chosen.aimY[person]);
  if (rules.giveWayAfter > 0 && gain < OPENING && world.time - chosen.movingAt[person] >= rules.giveWayAfter) {
    scan.x = chosen.aimX[person];
    scan.y = chosen.aimY[person];
  }
  let speed = Math.max(safeSpeed(wanted, scan.free, rules.safetyTime), Math.min(wanted, rules.creepSpeed));
  if (rules.timeGap > 0) speed = headwaySpeed(world, scan, person, radius, speed);
  Intent.x[person] = chosen.x[person] = scan.x;
  Intent.y[person] = chosen.y[person] = scan.y;
  Intent.speed[person] = speed;
  Intent.radius[person] = radius;
  if (rules.giveWayAfter > 0 && scan.around.isClose) giveWay(world, scan, person);
}
