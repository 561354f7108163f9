import { defineSystem } from "../ecs/system.ts";
import { hypot } from "../math/portable.ts";

/** Radians a second that a body turns, for each m/s by which it faces the wrong way. */
const TURN_RATE = 3;

export const drive = defineSystem({
  id: "drive",
  phase: "push",
  summary: "The force with which people bring their velocity to the one they intend.",
  always: true,
  params: {
    // τ of Guo et al. 2016, eq. 9
    relaxationTime: { default: 0.5, min: 0.1, max: 3, unit: "s", meaning: "How long speeding up takes." },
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
    const { Velocity, Force, Intent, Body, Route } = world.components;
    const { ids, count } = world.people;
    for (let k = 0; k < count; k++) {
      const person = ids[k];
      const ux = Intent.x[person];
      const uy = Intent.y[person];
      const rate = Body.mass[person] / (relaxationTime * reactionShare);
      const shortfall = Intent.speed[person] - Velocity.x[person] * ux - Velocity.y[person] * uy;
      const along = rate * shortfall * (shortfall > 0 ? reactionShare : 1);
      const across = rate * (Velocity.x[person] * uy - Velocity.y[person] * ux);
      Force.x[person] = along * ux - across * uy;
      Force.y[person] = along * uy + across * ux;

      // People face the way they walk; when they shuffle, they face along their route.
      const faceX = Velocity.x[person] + 0.5 * Route.x[person];
      const faceY = Velocity.y[person] + 0.5 * Route.y[person];
      const headingX = Body.headingX[person];
      const headingY = Body.headingY[person];
      const side = faceY * headingX - faceX * headingY;
      const isBehind = faceX * headingX + faceY * headingY < 0;
      const turn = TURN_RATE * world.dt * (isBehind ? (side < 0 ? -1 : 1) * hypot(faceX, faceY) : side);
      const length = hypot(1, turn);
      Body.headingX[person] = (headingX - turn * headingY) / length;
      Body.headingY[person] = (headingY + turn * headingX) / length;
    }
  },
});
