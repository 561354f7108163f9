import { defineColumns, defineRandom } from "../ecs/resource.ts";
import { defineSystem, type Values } from "../ecs/system.ts";
import type { World } from "../ecs/world.ts";
import { clamp } from "../math/portable.ts";
import { distanceInSight, widthOf } from "../navigation/atlas.ts";
import { type Routes, routes, routeWidth } from "./shared/routes.ts";

const SURVEY_INTERVAL = 0.5;

/** Nodes marched in a simulated second: a base for small venues, and a share for each person. */
const BASE_BUDGET = 20_000;
const BUDGET_PER_PERSON = 20;

/** Within this many metres of an exit that is in sight, people head straight for it. */
const FINAL_APPROACH = 0.6;

/** A body this close to a wall is about to touch it. */
const BRUSH = 0.02;

const params = {
  queueWeight: {
    default: 0.7,
    min: 0,
    max: 3,
    unit: "",
    meaning: "How much the time in queues counts in the choice of exit. At 0 the nearest wins; at 1, the quickest.",
  },
  jamWeight: {
    default: 0.3,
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
    default: 3.3,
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
const whims = defineRandom("exit choice");
const direction = { x: 0, y: 0 };
const away = { x: 0, y: 0 };

/** Notes where people are and how they get on, then spends the budget on bringing routes up to date. */
function survey(world: World, known: Routes, values: Values<typeof params>): void {
  const { Position, Velocity, Route, Walker, Footing } = world.components;
  const { ids, count } = world.people;
  const { probe, congestion } = known;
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
      1,
    );
    const progress =
      (Velocity.x[person] * Route.x[person] + Velocity.y[person] * Route.y[person]) / Walker.speed[person];
    if (probe.nearest >= 0)
      congestion.add(probe.nearest, share, clamp(progress, 0, 1), Route.x[person], Route.y[person]);
  }
  known.budget += SURVEY_INTERVAL * (BASE_BUDGET + BUDGET_PER_PERSON * count);
  known.refresh(values);
}

/** The best of a person's exits from where the probe is, or −1. */
function chooseExit(
  world: World,
  known: Routes,
  person: number,
  { loyalty, readiness, queueWeight }: Values<typeof params>,
): number {
  const { Route, Walker } = world.components;
  const { exits } = world.venue.crowds[Walker.crowd[person]];
  let best = -1;
  let least = Infinity;
  let present = Infinity;
  for (let k = 0; k < exits.length; k++) {
    const { way, effort } = known.to(exits[k], Route.profile[person]);
    const distance = known.probe.value(way.distance);
    const cost = distance + queueWeight * Math.max(0, known.probe.value(effort) - distance);
    if (exits[k] === Route.exit[person]) present = cost;
    if (!(cost < least)) continue;
    least = cost;
    best = exits[k];
  }
  if (!(present < Infinity)) return best;
  // Were everyone to change as soon as it paid, the queue would only move to the other exit and back.
  const chance = readiness * (1 - least / present - loyalty);
  return world.use(whims).uniform(person, world.steps) < chance ? best : Route.exit[person];
}

/** Turns `direction` along any wall that the person's body is about to touch, as the grid knows only points. */
function skirtWalls({ walls, components }: World, person: number): void {
  const { Position, Body, Footing } = components;
  const reach = Body.radius[person] + BRUSH;
  if (Footing.clearance[person] > reach) return;
  const x = Position.x[person];
  const y = Position.y[person];
  let nearest = -1;
  let least = reach;
  for (let k = walls.near(x, y, Position.z[person], reach) - 1; k >= 0; k--) {
    const distance = walls.offset(walls.found[k], x, y, away);
    if (distance >= least || away.x * direction.x + away.y * direction.y >= 0) continue;
    least = distance;
    nearest = walls.found[k];
  }
  if (nearest < 0) return;
  walls.offset(nearest, x, y, away);
  const side = (away.x * direction.y - away.y * direction.x < 0 ? -1 : 1) / least;
  direction.x = -side * away.y;
  direction.y = side * away.x;
}

/** Sets the direction and length of the rest of a person's route, from where the probe is. */
function follow(world: World, known: Routes, person: number): void {
  const { Position, Route } = world.components;
  direction.x = direction.y = 0;
  Route.remaining[person] = Infinity;
  if (Route.exit[person] >= 0) {
    const { way, cost } = known.to(Route.exit[person], Route.profile[person]);
    const x = Position.x[person];
    const y = Position.y[person];
    Route.remaining[person] = known.probe.value(way.distance);
    const distance =
      Route.remaining[person] < FINAL_APPROACH ? distanceInSight(world.venue, way.place, x, y, direction) : Infinity;
    if (distance > 0 && distance < Infinity) {
      direction.x = (direction.x - x) / distance;
      direction.y = (direction.y - y) / distance;
    } else {
      known.probe.descent(cost, direction);
      skirtWalls(world, person);
    }
  }
  Route.x[person] = direction.x;
  Route.y[person] = direction.y;
}

export const navigation = defineSystem({
  id: "navigation",
  phase: "decide",
  summary: "Chooses each person's exit, and the quickest way to it that is wide enough for them.",
  always: true,
  params,
  run(world, values) {
    const { Position, Route, Intent, Walker, Body, Schedule } = world.components;
    const { deciding, time } = world;
    const known = world.use(routes);
    const { dueAt } = world.use(choices);
    if (world.steps > 0 && world.steps % world.stepsIn(SURVEY_INTERVAL) === 0) survey(world, known, values);
    for (let k = 0; k < deciding.count; k++) {
      const person = deciding.ids[k];
      const profile = known.atlas.profileOf(routeWidth(world, person));
      const isNew = profile !== Route.profile[person];
      Route.profile[person] = profile;
      known.probe.moveTo(
        Position.floor[person],
        Position.x[person],
        Position.y[person],
        Position.z[person],
        widthOf(profile),
      );
      if (isNew || time >= dueAt[person] || Route.remaining[person] === Infinity) {
        Route.exit[person] = chooseExit(world, known, person, values);
        // The first interval differs between people, or a whole queue would change its mind at once.
        dueAt[person] = time + values.reconsiderInterval * (isNew ? (person * 0.618) % 1 : 1);
      }
      follow(world, known, person);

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
