/** Where a person makes for: their next waypoint, an exit, or failing those a refuge. */
import { defineRandom } from "../../ecs/resource.ts";
import type { World } from "../../ecs/world.ts";
import type { Routes } from "./routes.ts";

export interface ChoiceRules {
  loyalty: number;
  readiness: number;
  queueWeight: number;
}

const whims = defineRandom("exit choice");

function isReachable({ components: { Route } }: World, known: Routes, person: number, goal: number): boolean {
  return known.probe.value(known.to(goal, Route.profile[person]).way.distance) < Infinity;
}

/** The best of some goals from where the probe is, or −1. */
function chooseAmong(
  world: World,
  known: Routes,
  person: number,
  goals: readonly number[],
  { loyalty, readiness, queueWeight }: ChoiceRules,
): number {
  const { Route } = world.components;
  let best = -1;
  let least = Infinity;
  let present = Infinity;
  for (let k = 0; k < goals.length; k++) {
    const { way, effort } = known.to(goals[k], Route.profile[person]);
    const distance = known.probe.value(way.distance);
    const cost = distance + queueWeight * Math.max(0, known.probe.value(effort) - distance);
    if (goals[k] === Route.goal[person]) present = cost;
    if (!(cost < least)) continue;
    least = cost;
    best = goals[k];
  }
  // When a door has just changed, people choose afresh.
  if (!(present < Infinity) || known.isNewsTo(world)) return best;
  // Were everyone to change as soon as it paid, the queue would only move to the other exit and back.
  const chance = readiness * (1 - least / present - loyalty);
  return world.use(whims).uniform(person, world.steps) < chance ? best : Route.goal[person];
}

/** The waypoint that a person has yet to visit next, or −1. */
export function nextWaypoint({ components: { Route, Walker }, venue }: World, person: number): number {
  const { route, laps } = venue.crowds[Walker.crowd[person]];
  return Route.leg[person] < laps * route.length ? route[Route.leg[person] % route.length] : -1;
}

/** Sets a person's goal, from where the probe is. */
export function chooseGoal(world: World, known: Routes, person: number, rules: ChoiceRules): void {
  const { Route, Walker } = world.components;
  const { exits, refugeGoals, crowds } = world.venue;
  const waypoint = nextWaypoint(world, person);
  const wanted = waypoint >= 0 ? waypoint : Route.assigned[person];
  let goal = wanted >= 0 && isReachable(world, known, person, wanted) ? wanted : -1;
  if (goal < 0 && waypoint < 0) goal = chooseAmong(world, known, person, crowds[Walker.crowd[person]].exits, rules);
  if (goal < 0) goal = chooseAmong(world, known, person, refugeGoals, rules);
  if (goal !== Route.goal[person]) Route.settling[person] = 0;
  Route.goal[person] = goal;
  Route.exit[person] = goal < exits.length ? goal : -1;
}
