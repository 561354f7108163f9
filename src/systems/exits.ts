import { defineSystem } from "../ecs/system.ts";
import { isNear } from "../math/region.ts";
import { distanceInSight } from "../navigation/atlas.ts";
import { departures } from "./shared/tallies.ts";

const closest = { x: 0, y: 0 };

export const exits = defineSystem({
  id: "exits",
  phase: "observe",
  summary: "Takes out whoever touches their exit.",
  always: true,
  params: {},
  run(world) {
    const { Position, Body, Route, Schedule } = world.components;
    const { ids, count } = world.people;
    const { venue, time } = world;
    const tally = world.use(departures);
    for (let k = 0; k < count; k++) {
      const person = ids[k];
      if (Route.exit[person] < 0 || time < Schedule.restUntil[person]) continue;
      const exit = venue.exits[Route.exit[person]];
      const x = Position.x[person];
      const y = Position.y[person];
      const reach = Body.normal[person];
      if (exit.floor !== Position.floor[person] || !isNear(exit.bounds, x, y, reach)) continue;
      if (distanceInSight(venue, exit, x, y, closest) > reach) continue;
      Schedule.leftAt[person] = tally.lastAt[Route.exit[person]] = time;
      tally.count[Route.exit[person]]++;
      tally.total++;
      world.remove(person, "Inside");
    }
  },
});
