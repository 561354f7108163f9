import { hypot } from "../../base/math/portable.ts";
import { RIDE } from "../../ecs/components.ts";
import { defineSystem } from "../../ecs/system.ts";
import { intendVelocity } from "../locomotion/intent.ts";
import { visit } from "./command.ts";

/** Someone with a wall this close to their shoulders turns them. */
const SQUEEZE = 0.03;

export const visitor = defineSystem({
  id: "visitor",
  phase: "steer",
  summary: "In Walk mode, makes your keys your intent. The crowd sees and touches you like anyone else.",
  always: true,
  params: {},
  run(world) {
    const { Intent, Route, Walker, Body, Footing, Ride } = world.components;
    const you = world.visitor;
    if (!world.isInside(you)) return;
    const { x, y } = world.use(visit);
    const length = hypot(x, y);
    const pace = Ride.stage[you] > RIDE.waiting ? 0 : Walker.pace[you] / Math.max(1, length);
    intendVelocity(world, you, pace * x, pace * y);
    Route.x[you] = length > 0 ? Intent.x[you] : 0;
    Route.y[you] = length > 0 ? Intent.y[you] : 0;
    Intent.radius[you] = Footing.clearance[you] < Body.normal[you] + SQUEEZE ? Body.least[you] : Body.normal[you];
  },
});
