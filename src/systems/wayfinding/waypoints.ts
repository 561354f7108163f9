import { hypot } from "../../base/math/portable.ts";
import { defineColumns, defineRandom } from "../../ecs/resource.ts";
import { defineSystem } from "../../ecs/system.ts";
import type { World } from "../../ecs/world.ts";
import type { Stop } from "../../level/objects/places.ts";
import { isTouching } from "./reaches.ts";

/** Someone who waits stops this close to their spot, or wherever they are after trying for this long. */
const CLOSE_ENOUGH = 0.4;
const LONGEST_SETTLING = 8;

const settling = defineColumns("settling", { since: Float64Array });
const spots = defineRandom("waiting spot");
const spot = { x: 0, y: 0 };

/** Picks a spot in sight, so that those who wait spread out and leave the way in clear. */
function startSettling(world: World, person: number, { room }: Stop): void {
  const { Position, Route } = world.components;
  const x = Position.x[person];
  const y = Position.y[person];
  if (room?.capacity) room.pointAt(world.use(spots).uniform(person, Route.leg[person]), spot);
  const isInSight = room?.capacity && !world.walls.separates(x, y, spot.x, spot.y, Position.z[person]);
  Route.spotX[person] = isInSight ? spot.x : x;
  Route.spotY[person] = isInSight ? spot.y : y;
  Route.settling[person] = 1;
  world.use(settling).since[person] = world.time;
}

export const waypoints = defineSystem({
  id: "waypoints",
  phase: "observe",
  summary: "Sends whoever reaches a waypoint on to the next, after any wait there, and settles people in refuges.",
  always: true,
  params: {},
  run(world) {
    const { Position, Route, Schedule } = world.components;
    const { ids, count } = world.people;
    const { venue, time } = world;
    for (let k = 0; k < count && venue.goals.length > venue.exits.length; k++) {
      const person = ids[k];
      if (Route.goal[person] < venue.exits.length || time < Schedule.restUntil[person]) continue;
      const waypoint = venue.goals[Route.goal[person]] as Stop;
      if (Route.settling[person]) {
        const distance = hypot(Route.spotX[person] - Position.x[person], Route.spotY[person] - Position.y[person]);
        if (distance > CLOSE_ENOUGH && time - world.use(settling).since[person] < LONGEST_SETTLING) continue;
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
