import { hypot } from "../../base/math/portable.ts";
import { defineSystem } from "../../ecs/system.ts";

export const inertia = defineSystem({
  id: "inertia",
  phase: "move",
  summary: "Turns forces into velocity, and velocity into a move.",
  always: true,
  params: {
    topSpeedShare: {
      default: 1.5,
      min: 1,
      max: 5,
      unit: "",
      meaning: "Nobody moves faster than this many times their wanted speed, or than 1 m/s if that is more.",
    },
  },
  run(world, { topSpeedShare }) {
    const { Position, Velocity, Force, Body, Walker } = world.components;
    const { ids, count } = world.people;
    const { dt } = world;
    for (let k = 0; k < count; k++) {
      const person = ids[k];
      const vx = Velocity.x[person] + (Force.x[person] / Body.mass[person]) * dt;
      const vy = Velocity.y[person] + (Force.y[person] / Body.mass[person]) * dt;
      const kept = Math.min(1, Math.max(1, topSpeedShare * Walker.speed[person]) / hypot(vx, vy));
      Velocity.x[person] = vx * kept;
      Velocity.y[person] = vy * kept;
      Position.x[person] += vx * kept * dt;
      Position.y[person] += vy * kept * dt;
    }
  },
});
