import type { Values } from "../../../ecs/system-info.ts";
import { defineSystem } from "../../../ecs/system.ts";
import type { World } from "../../../ecs/world.ts";
import { turnIntent } from "../../locomotion/intent.ts";
import { AHEAD, glance, outlook, outlookRules } from "../../perception/outlook.ts";
import { routes } from "../../wayfinding/routes.ts";
import { ways } from "../../wayfinding/way.ts";
import { Mood } from "./mood.ts";

const params = {
  trigger: {
    default: 0.243,
    min: 0,
    max: 1,
    unit: "",
    meaning: "The excitement, felt or foreseen, above which a person looks for a better way.",
  },
  persists: {
    default: false,
    meaning: "Someone who has turned aside goes on looking, even when calm, until they are back on their route.",
  },
  // a
  repulsion: {
    default: 1.1,
    min: 0.1,
    max: 10,
    unit: "m²",
    meaning: "How much a rectangle repels for each person per m² in it.",
  },
  // U^th
  threshold: {
    default: 0.2,
    min: 0,
    max: 1,
    unit: "",
    meaning: "The share of the present repulsion that a change must save.",
  },
  leastGain: {
    default: 0.268,
    min: 0,
    max: 5,
    unit: "",
    meaning: "The repulsion that a change must save in any case.",
  },
};

/** Whether the middle of a rectangle is nearer the goal by at least half of how far ahead it lies. */
function leadsOn(world: World, person: number, side: number): boolean {
  const { Position, Route } = world.components;
  const { outlookStart, outlookLength, outlookWidth } = outlookRules(world);
  const known = world.use(routes);
  const ahead = outlookStart + outlookLength / 2;
  const x = Position.x[person] + ahead * Route.x[person] - side * outlookWidth * Route.y[person];
  const y = Position.y[person] + ahead * Route.y[person] + side * outlookWidth * Route.x[person];
  const { leg, window, field } = known.chartOf(person);
  known.probe.moveTo(Position.floor[person], x, y, Position.z[person], leg.graph.spaces.access);
  return known.probe.value(window, field) < world.use(ways).toVia[person] - ahead / 2;
}

/** Shuaib et al. 2013, eq. 10, 11 and 13. */
function chooseSide(world: World, person: number, { repulsion, threshold, leastGain }: Values<typeof params>): number {
  const { density, side } = world.use(outlook);
  const at = 3 * person + 1;
  // The route turns before the rectangle ahead, so there is nothing to go round.
  if (density[at] === Infinity) return AHEAD;
  const current =
    density[at + side[person]] < density[at] && leadsOn(world, person, side[person]) ? side[person] : AHEAD;
  const felt = repulsion * density[at + current];
  let best = current;
  let least = felt - Math.max(threshold * felt, leastGain);
  for (let option = -1; option <= 1; option += 2) {
    if (repulsion * density[at + option] >= least || !leadsOn(world, person, option)) continue;
    least = repulsion * density[at + option];
    best = option;
  }
  return best;
}

export const investigation = defineSystem({
  id: "investigation",
  phase: "decide",
  summary: "Excited people compare the crowd to their left, ahead and to their right, and make for the thinnest part.",
  moves: "freely",
  needs: ["perception"],
  params,
  run(world, rules) {
    const { Intent, Route } = world.components;
    const mood = world.use(Mood);
    const { ids, count } = world.deciding;
    const { glanceInterval, outlookStart, outlookLength, outlookWidth } = outlookRules(world);
    const { side } = world.use(outlook);
    for (let k = 0; k < count; k++) {
      const person = ids[k];
      if (Intent.speed[person] === 0 || Route.goal[person] < 0 || Route.remaining[person] < outlookStart)
        side[person] = AHEAD;
      else if (world.isTurnOf(person, glanceInterval)) {
        const looks =
          Math.max(mood.excitement[person], mood.foreseen[person]) > rules.trigger ||
          (rules.persists && side[person] !== AHEAD);
        if (looks) glance(world, person);
        side[person] = looks ? chooseSide(world, person, rules) : AHEAD;
      }
      if (side[person] !== AHEAD)
        turnIntent(world, person, (side[person] * outlookWidth) / (outlookStart + outlookLength / 2));
    }
  },
});
