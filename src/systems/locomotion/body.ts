import { clamp, hypot } from "../../base/math/portable.ts";
import { MOST_SEEN } from "../../ecs/components.ts";
import { defineSystem } from "../../ecs/system.ts";
import type { World } from "../../ecs/world.ts";
import { bodyParams } from "./body-rules.ts";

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
  params: bodyParams,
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
