import { hypot } from "../../base/math/portable.ts";
import { defineSystem } from "../../ecs/system.ts";
import type { World } from "../../ecs/world.ts";
import { isReversing, REVERSING_SPEED } from "./wheels.ts";

/** Radians a second that a body turns, for each m/s by which it faces the wrong way. */
const TURN_RATE = 3;

/** The speed, in m/s, below which people face along their route more than along their steps. */
const SHUFFLE = 0.3;

function turnTowards({ components: { Body }, dt }: World, person: number, x: number, y: number): void {
  const headingX = Body.headingX[person];
  const headingY = Body.headingY[person];
  const side = y * headingX - x * headingY;
  const isBehind = x * headingX + y * headingY < 0;
  const turn = TURN_RATE * dt * (isBehind ? (side < 0 ? -1 : 1) * hypot(x, y) : side);
  const length = hypot(1, turn);
  Body.headingX[person] = (headingX - turn * headingY) / length;
  Body.headingY[person] = (headingY + turn * headingX) / length;
}

export const drive = defineSystem({
  id: "drive",
  phase: "push",
  summary: "The force with which people bring their velocity to the one they intend.",
  always: true,
  params: {
    // τ of Guo et al. 2016, eq. 9
    relaxationTime: { default: 0.38, min: 0.1, max: 3, unit: "s", meaning: "How long speeding up takes." },
    reactionShare: {
      default: 0.5,
      min: 0.2,
      max: 1,
      unit: "",
      meaning: "The share of that time that slowing down and turning take.",
    },
  },
  longestStep: ({ relaxationTime, reactionShare }) => relaxationTime * reactionShare,
  run(world, { relaxationTime, reactionShare }) {
    const { Velocity, Force, Intent, Body, Route, Disability } = world.components;
    const { ids, count } = world.people;
    for (let k = 0; k < count; k++) {
      const person = ids[k];
      const rate = Body.mass[person] / (relaxationTime * reactionShare);
      let ux = Intent.x[person];
      let uy = Intent.y[person];
      let speed = Intent.speed[person];
      let grip = rate;
      if (Disability.hasWheels[person]) {
        const sign = speed > 0 && isReversing(world, person) ? -1 : 1;
        if (sign < 0) speed = Math.min(speed, REVERSING_SPEED);
        if (speed > 0) turnTowards(world, person, sign * ux, sign * uy);
        const alignment = Math.max(0, sign * (ux * Body.headingX[person] + uy * Body.headingY[person]));
        speed *= alignment * alignment;
        ux = sign * Body.headingX[person];
        uy = sign * Body.headingY[person];
        grip = Body.mass[person] / world.dt;
      } else {
        // People face the way they walk; when they shuffle, they face along their route.
        turnTowards(
          world,
          person,
          Velocity.x[person] + SHUFFLE * Route.x[person],
          Velocity.y[person] + SHUFFLE * Route.y[person],
        );
      }
      const shortfall = speed - Velocity.x[person] * ux - Velocity.y[person] * uy;
      const along = rate * shortfall * (shortfall > 0 ? reactionShare : 1);
      const across = grip * (Velocity.x[person] * uy - Velocity.y[person] * ux);
      Force.x[person] = along * ux - across * uy;
      Force.y[person] = along * uy + across * ux;
    }
  },
});
