import { clamp, hypot } from "../../base/math/portable.ts";
import { MOST_SEEN } from "../../ecs/components.ts";
import { defineSystem } from "../../ecs/system.ts";
import type { World } from "../../ecs/world.ts";

/** Metres of radius a second. Shoulders turn in faster than they come back. */
const SHRINK_RATE = 0.4;
const GROW_RATE = 0.15;

/** The radius to which a person can grow without pushing a wall or anyone they see. */
function roomToGrow(world: World, person: number): number {
  const { Position, Body, Sight, Footing } = world.components;
  let room = Footing.clearance[person];
  for (let k = 0; k < Sight.count[person]; k++) {
    const other = Sight.ids[person * MOST_SEEN + k];
    const distance = hypot(Position.x[other] - Position.x[person], Position.y[other] - Position.y[person]);
    room = Math.min(room, (distance - Body.radius[other] + Body.radius[person]) / 2);
  }
  return room;
}

export const body = defineSystem({
  id: "body",
  phase: "steer",
  summary: "Gives people their size and mass, and brings each body to the radius that its person intends.",
  always: true,
  params: {
    radius: {
      default: 0.205,
      min: 0.15,
      max: 0.4,
      unit: "m",
      atStart: true,
      meaning: "The mean half width of the shoulders.",
    },
    radiusSpread: {
      default: 0.02,
      min: 0,
      max: 0.1,
      unit: "m",
      atStart: true,
      meaning: "Radii lie evenly within this of the mean.",
    },
    leastShare: {
      default: 0.71,
      min: 0.5,
      max: 1,
      unit: "",
      atStart: true,
      meaning: "The share of the radius that is left with the shoulders turned.",
    },
    mass: { default: 80, min: 30, max: 150, unit: "kg", atStart: true, meaning: "The mean mass." },
    massSpread: {
      default: 20,
      min: 0,
      max: 25,
      unit: "kg",
      atStart: true,
      meaning: "Masses lie evenly within this of the mean, and rise with radius.",
    },
    aidSizes: {
      default: true,
      atStart: true,
      meaning:
        "Mobility aids have their own size and mass, and wheels cannot step sideways. Otherwise only speed and field differ.",
    },
    aidSpeedSpread: {
      default: 0.1,
      min: 0,
      max: 0.4,
      unit: "m/s",
      atStart: true,
      meaning: "The standard deviation of wanted speed among people with one type of disability.",
    },
  },
  run(world) {
    const { Body, Intent } = world.components;
    const { people, deciding, dt } = world;
    for (let k = 0; k < deciding.count; k++) {
      const person = deciding.ids[k];
      if (Intent.radius[person] <= Body.radius[person]) continue;
      Intent.radius[person] = clamp(roomToGrow(world, person), Body.radius[person], Intent.radius[person]);
    }
    for (let k = 0; k < people.count; k++) {
      const person = people.ids[k];
      const radius = Body.radius[person];
      Body.radius[person] = Body.core[person] = clamp(
        Intent.radius[person],
        radius - SHRINK_RATE * dt,
        radius + GROW_RATE * dt,
      );
    }
  },
});
