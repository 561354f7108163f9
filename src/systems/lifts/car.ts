/** A lift's car: where it goes, and whom it takes in and lets out. */
import { RIDE } from "../../ecs/components.ts";
import { defineState } from "../../ecs/resource.ts";
import type { World } from "../../ecs/world.ts";
import type { Lift } from "../../level/lifts.ts";
import { placesOf } from "../../level/mobility.ts";
import { clamp, hypot } from "../../math/portable.ts";

/** Seconds between two people passing the door, and that it stays open after the last. */
const HEADWAY = 1.2;
const DWELL = 2;

export interface Car {
  z: number;
  /** The stop that it is at, or going to. */
  stop: number;
  phase: "shut" | "moving" | "opening" | "open" | "closing";
  /** When the doors began to move, or someone last passed them. */
  since: number;
  /** In the order in which they came in. */
  riders: number[];
  /** The people in its queues. */
  waiting: number[];
}

export const cars = defineState("lift cars", ({ venue }) => ({
  all: venue.lifts.map(({ stops, start }): Car => ({
    z: stops[start].z,
    stop: start,
    phase: "shut",
    since: 0,
    riders: [],
    waiting: [],
  })),
}));

function placesTaken({ components: { Disability } }: World, { riders }: Car): number {
  return riders.reduce((sum, rider) => sum + placesOf(Disability.type[rider]), 0);
}

/** The nearest person at the car's stop for whom there is room, or 0. */
function nextToBoard(world: World, lift: Lift, car: Car): number {
  const { Position, Disability } = world.components;
  const room = lift.capacity - placesTaken(world, car);
  let nearest = 0;
  let least = Infinity;
  for (const person of car.waiting) {
    const distance = hypot(Position.x[person] - lift.landing[0], Position.y[person] - lift.landing[1]);
    if (
      Position.floor[person] !== lift.stops[car.stop].floor ||
      placesOf(Disability.type[person]) > room ||
      distance >= least
    )
      continue;
    nearest = person;
    least = distance;
  }
  return nearest;
}

/** The first rider's stop, or else that of whoever has waited longest; −1 if there is nobody. */
function nextStop({ components: { Ride, Position } }: World, lift: Lift, car: Car): number {
  if (car.riders.length > 0) return Ride.stop[car.riders[0]];
  if (car.waiting.length === 0) return -1;
  const longest = car.waiting.reduce((one, other) => (Ride.since[other] < Ride.since[one] ? other : one));
  return lift.stops.findIndex(({ floor }) => floor === Position.floor[longest]);
}

function exchange(world: World, lift: Lift, car: Car): void {
  const { Ride } = world.components;
  if (world.time - car.since < HEADWAY && car.riders.some((rider) => Ride.stage[rider] !== RIDE.inside)) return;
  const leaver = car.riders.findLast((rider) => Ride.stage[rider] === RIDE.inside && Ride.stop[rider] === car.stop);
  const boarder =
    leaver || car.riders.some((rider) => Ride.stage[rider] === RIDE.leaving) ? 0 : nextToBoard(world, lift, car);
  if (leaver) Ride.stage[leaver] = RIDE.leaving;
  else if (boarder) {
    Ride.stage[boarder] = RIDE.boarding;
    car.riders.push(boarder);
  }
  if (leaver || boarder) car.since = world.time;
  else if (world.time - car.since > DWELL && car.riders.every((rider) => Ride.stage[rider] === RIDE.inside))
    enter(world, car, "closing");
}

function enter(world: World, car: Car, phase: Car["phase"]): void {
  car.phase = phase;
  car.since = world.time;
}

export function advance(world: World, lift: Lift, car: Car): void {
  const areDoorsDone = world.time - car.since >= lift.doorTime;
  if (car.phase === "open") exchange(world, lift, car);
  else if (car.phase === "opening" && areDoorsDone) enter(world, car, "open");
  else if (car.phase === "closing" && areDoorsDone) enter(world, car, "shut");
  else if (car.phase === "moving") {
    const { z } = lift.stops[car.stop];
    car.z = clamp(z, car.z - lift.speed * world.step, car.z + lift.speed * world.step);
    if (car.z === z) enter(world, car, "opening");
  } else if (car.phase === "shut") {
    const stop = nextStop(world, lift, car);
    if (stop < 0) return;
    car.stop = stop;
    enter(world, car, "moving");
  }
}
