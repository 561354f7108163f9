import { clamp } from "../../base/math/portable.ts";
import { RIDE } from "../../ecs/components.ts";
import { defineColumns } from "../../ecs/resource.ts";
import type { Values } from "../../ecs/system-info.ts";
import { defineSystem } from "../../ecs/system.ts";
import type { World } from "../../ecs/world.ts";
import { progressOf } from "../locomotion/intent.ts";
import { follow } from "./direction.ts";
import { chooseGoal } from "./goals.ts";
import { needsStepFree, type Routes, routes, routeWidth } from "./routes.ts";

const SURVEY_INTERVAL = 0.5;

/** Nodes marched in a simulated second: a base for small venues, and a share for each person. */
const BASE_BUDGET = 22_000;
const BUDGET_PER_PERSON = 8;

const params = {
  queueWeight: {
    default: 0.7,
    min: 0,
    max: 3,
    unit: "",
    meaning: "How much the time in queues counts in the choice of exit. At 0 the nearest wins; at 1, the quickest.",
  },
  jamWeight: {
    default: 0.33,
    min: 0,
    max: 3,
    unit: "",
    meaning: "How strongly routes bend round places where people are held up.",
  },
  densityWeight: {
    default: 0.2,
    min: 0,
    max: 3,
    unit: "m²",
    meaning: "The share by which a route seems longer for each person per m² on it.",
  },
  counterflowWeight: {
    default: 2.3,
    min: 0,
    max: 10,
    unit: "m²",
    meaning: "The share by which a route seems longer for each person per m² coming the other way.",
  },
  keepRight: {
    default: 0.25,
    min: -0.5,
    max: 0.5,
    unit: "m",
    meaning: "Makes opposing streams settle to their right; below 0, to their left.",
  },
  straight: {
    default: false,
    meaning: "Aim straight at the goal whatever is in the way, and leave obstacles to steering, as the papers do.",
  },
  memory: { default: 4, min: 0.5, max: 60, unit: "s", meaning: "The time over which congestion is averaged." },
  reconsiderInterval: {
    default: 4,
    min: 0.5,
    max: 600,
    unit: "s",
    meaning: "The time between one person's choices of exit.",
  },
  readiness: {
    default: 0.8,
    min: 0,
    max: 10,
    unit: "",
    meaning: "The chance of changing exit at one choice, as a multiple of the share saved beyond loyalty.",
  },
  loyalty: {
    default: 0.1,
    min: 0,
    max: 1,
    unit: "",
    meaning: "The share by which another exit must be better before a person changes to it.",
  },
};

const choices = defineColumns("exit choices", { dueAt: Float64Array });

/** Notes where people are and how they get on, then spends the budget on bringing routes up to date. */
function survey(world: World, known: Routes, values: Values<typeof params>): void {
  const { Position, Route, Footing } = world.components;
  const { ids, count } = world.people;
  const { probe, congestion } = known;
  const queuesMatter = values.queueWeight > 0 && world.venue.exits.length > 1;
  known.isSurveyed ||= queuesMatter || values.jamWeight + values.densityWeight + values.counterflowWeight > 0;
  if (!known.isSurveyed) return;
  const share = SURVEY_INTERVAL / (values.memory + SURVEY_INTERVAL);
  congestion.fade(1 - share);
  for (let k = 0; k < count; k++) {
    const person = ids[k];
    // Others see a person as claiming the room to one side, and so pass on the other.
    const side = clamp(values.keepRight, -Footing.clearance[person] / 2, Footing.clearance[person] / 2);
    probe.moveTo(
      Position.floor[person],
      Position.x[person] + side * Route.y[person],
      Position.y[person] - side * Route.x[person],
      Position.z[person],
      known.layout.anyone,
    );
    const progress = progressOf(world, person);
    if (probe.nearest >= 0)
      congestion.add(probe.nearest, share, clamp(progress, 0, 1), Route.x[person], Route.y[person]);
  }
  known.budget += SURVEY_INTERVAL * (BASE_BUDGET + BUDGET_PER_PERSON * count);
  known.refresh(values);
}

export const navigation = defineSystem({
  id: "navigation",
  phase: "decide",
  summary: "Chooses each person's exit, and the quickest way to it that is wide enough for them.",
  always: true,
  params,
  run(world, values) {
    const { Position, Route, Intent, Walker, Body, Schedule, Ride } = world.components;
    const { deciding, time } = world;
    const known = world.use(routes);
    const { dueAt } = world.use(choices);
    if (world.steps > 0 && world.steps % world.stepsIn(SURVEY_INTERVAL) === 0) survey(world, known, values);
    for (let k = 0; k < deciding.count; k++) {
      const person = deciding.ids[k];
      // The visitor has no route, and at a speed of 0 the systems that decide and steer pass them by.
      if (person === world.visitor) Intent.speed[person] = 0;
      if (person === world.visitor || Ride.stage[person] > RIDE.waiting) continue;
      const profile = known.atlas.profileOf(routeWidth(world, person), needsStepFree(world, person));
      const isNew = profile !== Route.profile[person];
      Route.profile[person] = profile;
      known.probe.moveTo(
        Position.floor[person],
        Position.x[person],
        Position.y[person],
        Position.z[person],
        known.layout.access(profile),
      );
      const isCalledAway = Route.assigned[person] >= 0 && Route.assigned[person] !== Route.goal[person];
      if (
        isNew ||
        known.isNewsTo(world) ||
        isCalledAway ||
        time >= dueAt[person] ||
        Route.goal[person] < 0 ||
        Route.remaining[person] === Infinity
      ) {
        chooseGoal(world, known, person, values);
        // The first interval differs between people, or a whole queue would change its mind at once.
        dueAt[person] = time + values.reconsiderInterval * (isNew ? (person * 0.618) % 1 : 1);
      }
      Route.assigned[person] = -1;
      follow(world, known, person, values.straight);

      const hasWay = Route.x[person] !== 0 || Route.y[person] !== 0;
      if (isNew && hasWay && Schedule.enteredAt[person] === time) {
        Body.headingX[person] = Route.x[person];
        Body.headingY[person] = Route.y[person];
      }
      Intent.x[person] = hasWay ? Route.x[person] : Body.headingX[person];
      Intent.y[person] = hasWay ? Route.y[person] : Body.headingY[person];
      Intent.speed[person] = hasWay && time >= Schedule.restUntil[person] ? Walker.speed[person] : 0;
      Intent.radius[person] = Body.normal[person];
    }
  },
});
