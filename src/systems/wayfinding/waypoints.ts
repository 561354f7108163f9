import { defineSystem } from "../../ecs/system.ts";
import type { Stop } from "../../level/objects/places.ts";
import { isTouching } from "./reaches.ts";
import { hasSettled, startSettling } from "./settling.ts";

export const waypoints = defineSystem({
  id: "waypoints",
  phase: "observe",
  summary: "Sends whoever reaches a waypoint on to the next, after any wait there, and settles people in refuges.",
  always: true,
  params: {},
  run(world) {
    const { Route, Schedule } = world.components;
    const { ids, count } = world.people;
    const { venue, time } = world;
    for (let k = 0; k < count && venue.goals.length > venue.exits.length; k++) {
      const person = ids[k];
      if (Route.goal[person] < venue.exits.length || time < Schedule.restUntil[person]) continue;
      const waypoint = venue.goals[Route.goal[person]] as Stop;
      if (Route.settling[person]) {
        if (!hasSettled(world, person, waypoint)) continue;
        Route.settling[person] = 2;
        if (waypoint.wait === Infinity) continue;
        Schedule.restUntil[person] = time + waypoint.wait;
      } else if (!isTouching(world, person, waypoint)) continue;
      else if (waypoint.wait > 0) {
        startSettling(world, person, waypoint);
        continue;
      }
      Route.settling[person] = 0;
      Route.leg[person]++;
      Route.goal[person] = -1;
    }
  },
});
