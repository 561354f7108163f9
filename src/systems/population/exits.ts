import { defineSystem } from "../../ecs/system.ts";
import { departures } from "../measurement/tallies.ts";
import { isTouching } from "../wayfinding/reaches.ts";

export const exits = defineSystem({
  id: "exits",
  phase: "observe",
  summary: "Takes out whoever touches their exit.",
  always: true,
  params: {},
  run(world) {
    const { Route, Schedule } = world.components;
    const { ids, count } = world.people;
    const { venue, time } = world;
    const tally = world.use(departures);
    for (let k = 0; k < count; k++) {
      const person = ids[k];
      if (Route.exit[person] < 0 || time < Schedule.restUntil[person]) continue;
      if (!isTouching(world, person, venue.exits[Route.exit[person]])) continue;
      Schedule.leftAt[person] = tally.lastAt[Route.exit[person]] = time;
      tally.count[Route.exit[person]]++;
      tally.total++;
      world.setInside(person, false);
    }
  },
});
