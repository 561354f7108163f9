/** How fast a person goes in the direction that they chose. */
import { hypot } from "../../../base/math/portable.ts";
import type { World } from "../../../ecs/world.ts";
import { type Stances, stancesIn } from "../../locomotion/stance.ts";
import { Mood } from "../anticipation/mood.ts";
import { followingSpeed, safeSpeed } from "./rules.ts";
import { type Scan, steering } from "./scan.ts";
import { OTHER } from "./surroundings.ts";

/** Someone who goes at this share of their pace is not held back by others. */
const UNHINDERED = 0.8;

/** Metres of elbow room for each unit of `caution` beyond 1. */
const WARINESS = 0.15;

/** The cosine of the angle within which people with different goals are of one stream. */
const SAME_WAY = 0.5;

/** The speed, in m/s, at which a body may still close on one that will not give. It lets shoulders brush past. */
const BRUSHING = 0.04;

/** Whether `other` is further along the way that two people share. Where each is in front of the other, they merge. */
function leads(
  { components: { Position, Route } }: World,
  { precedence }: Stances,
  other: number,
  person: number,
): boolean {
  const dx = Position.x[other] - Position.x[person];
  const dy = Position.y[other] - Position.y[person];
  const ahead = dx * Route.x[person] + dy * Route.y[person];
  const behind = -dx * Route.x[other] - dy * Route.y[other];
  return ahead - behind + (ahead > 0 && behind > 0 ? precedence[other] - precedence[person] : 0) > 0;
}

/** The speed that the gaps ahead allow, for a body of `radius` that goes in the scan's direction. */
function headwaySpeed(world: World, scan: Scan, person: number, radius: number, wanted: number): number {
  const { Body, Route, Walker, Disability } = world.components;
  const { rules, around } = scan;
  const { values, ids, count, frontness } = around;
  const { aimX, aimY, speed: wish } = world.use(steering);
  const shown = stancesIn(world);
  const ux = scan.x * aimX[person] + scan.y * aimY[person];
  const uy = scan.y * aimX[person] - scan.x * aimY[person];
  const timeGap =
    rules.timeGap *
    Walker.caution[person] *
    (1 - rules.urgency * frontness) *
    (1 - (around.hasRivals ? rules.eagerness * world.use(Mood).excitement[person] : 0));
  const elbowRoom = around.seesOncoming
    ? 0
    : (rules.elbowRoom + WARINESS * (Walker.caution[person] - 1)) * (1 - frontness);
  const depth = Body.least[person] + Body.overhang[person] + rules.standoff;
  const isFree = scan.free >= rules.horizon;
  const isDeft = !Disability.hasWheels[person];
  let allowed = wanted;
  for (let k = 0, at = 0; k < count; k++, at += OTHER) {
    const along = values[at] * ux + values[at + 1] * uy;
    const aside = Math.abs(values[at + 1] * ux - values[at] * uy);
    const clear = aside - radius - values[at + 4];
    if (clear >= elbowRoom || along <= (clear > 0 ? 0.5 * aside : 0)) continue;
    const other = ids[k];
    const lead = Math.max(0, values[at + 2] * ux + values[at + 3] * uy);
    // Someone who is slow by choice is passed, not queued behind.
    if (isDeft && (clear > 0 || isFree) && lead > UNHINDERED * Walker.pace[other]) continue;
    // A body is as deep as its least width, whichever way the shoulders are turned.
    const distance = hypot(along, aside);
    const room = Math.max(Walker.room[person], Walker.room[other]);
    const gap = distance - depth - Body.least[other] - Body.overhang[other] - room;
    const speed = followingSpeed(gap, timeGap, lead, rules.anticipation);
    if (speed >= allowed) continue;
    const isOfStream =
      wish[other] > 0 &&
      (Route.goal[other] === Route.goal[person] ||
        Route.x[person] * Route.x[other] + Route.y[person] * Route.y[other] > SAME_WAY);
    if (isOfStream) allowed = leads(world, shown, other, person) ? speed : allowed;
    else if (clear < 0 && !isFree) {
      const isFirm = wish[other] === 0 || Disability.hasWheels[other] + Disability.hasWheels[person] > 0;
      const closing = BRUSHING + Math.max(0, distance - radius - values[at + 4]) / rules.safetyTime;
      const edging = isFirm ? Math.min(rules.creepSpeed, (closing * distance) / along) : rules.creepSpeed;
      allowed = Math.min(allowed, Math.max(speed, edging));
    }
  }
  return allowed;
}

/** Makes the scan's best direction the person's intent, at the speed that is safe for a body of `radius`. */
export function adopt(world: World, scan: Scan, person: number, radius: number): void {
  const { Intent } = world.components;
  const { rules } = scan;
  const chosen = world.use(steering);
  const wanted = chosen.speed[person];
  const speed = Math.max(safeSpeed(wanted, scan.free, rules.safetyTime), Math.min(wanted, rules.creepSpeed));
  Intent.x[person] = chosen.x[person] = scan.x;
  Intent.y[person] = chosen.y[person] = scan.y;
  Intent.speed[person] = rules.timeGap > 0 ? headwaySpeed(world, scan, person, radius, speed) : speed;
  Intent.radius[person] = radius;
}
