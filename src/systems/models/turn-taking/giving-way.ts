/** What someone does for a claimant. Whoever stands or sits only leans aside. */
import { clamp, hypot } from "../../../base/math/portable.ts";
import { defineColumns } from "../../../ecs/resource.ts";
import type { World } from "../../../ecs/world.ts";
import { intend, moveOutOf } from "./sidestep.ts";
import { slimRadius, stripOf } from "./strips.ts";

/** They lean at most this many metres from their place, and take about `LEANING_TIME` seconds over it. */
const LEAN = 0.25;
const LEANING_TIME = 0.6;

const places = defineColumns("resting places", { isResting: Uint8Array, x: Float64Array, y: Float64Array });

/** Returns whether a person has yet to set off, or waits at a waypoint, and remembers where they began to. */
export function noteRest(world: World, person: number): boolean {
  const { Position, Schedule } = world.components;
  const place = world.use(places);
  const isResting = Schedule.restUntil[person] > world.time;
  if (isResting && !place.isResting[person])
    [place.x[person], place.y[person]] = [Position.x[person], Position.y[person]];
  place.isResting[person] = Number(isResting);
  return isResting;
}

export function giveWay(world: World, person: number, claimant: number, isResting: boolean): void {
  const { Position, Intent } = world.components;
  const radius = slimRadius(world, person);
  const move = moveOutOf(world, person, radius, stripOf(world, claimant), claimant);
  if (isResting) {
    const place = world.use(places);
    const [dx, dy] = [Position.x[person] - place.x[person], Position.y[person] - place.y[person]];
    const isOutward = dx * move.x + dy * move.y > -LEAN / 2;
    move.speed = clamp((LEAN - (isOutward ? hypot(dx, dy) : 0)) / LEANING_TIME, 0, move.speed);
  }
  intend(world, person, move);
  Intent.radius[person] = radius;
}
