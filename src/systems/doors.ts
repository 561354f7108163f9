import { defineSystem } from "../ecs/system.ts";
import type { World } from "../ecs/world.ts";
import { leftOf } from "../level/links.ts";
import { turnstiles } from "./moving/thresholds.ts";
import { setPassage } from "./shared/opening.ts";
import { passages } from "./shared/passages.ts";

/** Someone this close to a turnstile, and heading through it, is being served. */
const SERVICE_RANGE = 0.7;

function noteWhoIsServed(world: World): void {
  const { Position, Route } = world.components;
  const { thresholds, doors, portals } = world.venue;
  const { ids, count } = world.people;
  const { since, seenAt } = world.use(turnstiles);
  for (let k = 0; k < count; k++) {
    const person = ids[k];
    const x = Position.x[person];
    const y = Position.y[person];
    for (let n = thresholds.near(x, y, Position.z[person], SERVICE_RANGE) - 1; n >= 0; n--) {
      const index = thresholds.found[n] - portals.length;
      if (index < 0) continue;
      const { edge } = doors[index];
      if (leftOf(edge, x, y) < 0 !== leftOf(edge, x + Route.x[person], y + Route.y[person]) < 0)
        seenAt[index] = world.time;
    }
  }
  for (let door = 0; door < doors.length; door++) if (seenAt[door] < world.time) since[door] = world.time;
}

export const doors = defineSystem({
  id: "doors",
  phase: "populate",
  summary: "Opens and shuts doors and lifts on schedule, and times the service at turnstiles.",
  always: true,
  params: {},
  run(world) {
    const { done } = world.use(passages);
    for (let passage = 0; passage < done.length; passage++) {
      const { schedule } = world.venue.passages[passage];
      while (schedule[done[passage]]?.at <= world.time + 1e-9)
        setPassage(world, passage, schedule[done[passage]++].open);
    }
    if (world.venue.hasTurnstiles) noteWhoIsServed(world);
  },
});
