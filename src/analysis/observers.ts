import { areaOf, contains } from "../base/math/region.ts";
import type { Person } from "../simulation/interface.ts";
import type { Engine } from "../simulation/simulation.ts";
import type { Summary } from "../simulation/summary/summary.ts";
import { progressOf } from "../systems/locomotion/intent.ts";
import { outcome } from "./compare/outcome.ts";
import { every } from "./sampling.ts";
import { mean } from "./statistics.ts";
import { experiment, journeys, paces, stream } from "./validation/observers.ts";

/** What can be measured of one run. Each observer runs the simulation and returns plain data. */

/** How far apart the first two people are across x when the second draws level, or null if they never do. */
function passing(engine: Engine): number | null {
  for (; !engine.done && engine.world.people.count === 2; engine.step()) {
    const [ahead, passer] = engine.people();
    if (passer.x >= ahead.x) return Math.abs(passer.y - ahead.y);
  }
  return null;
}

/** The depth of the strip behind a group in which people on their own are counted. */
const WAKE_DEPTH = 3;

function wakeDensity(members: Person[], others: Person[]): number {
  const sign = Math.sign(mean(members.map(({ vx }) => vx)));
  const rear = Math.min(...members.map(({ x }) => sign * x));
  const [south, north] = [Math.min, Math.max].map((extreme) => extreme(...members.map(({ y }) => y)));
  const inWake = others.filter(({ x, y }) => sign * x < rear && sign * x > rear - WAKE_DEPTH && y > south && y < north);
  return inWake.length / (WAKE_DEPTH * (north - south));
}

/** On a walkway along x, after a warm-up: the efficiency of motion, and the density behind the groups. */
function walkway(engine: Engine, warmUp: number): { efficiency: number; wake: number } {
  const [efficiencies, wakes]: number[][] = [[], []];
  every(engine, 0.25, () => {
    const people = engine.people();
    if (engine.time < warmUp || people.length === 0) return;
    efficiencies.push(mean(people.map(({ id }) => progressOf(engine.world, id))));
    const alone = people.filter(({ leader }) => leader === null);
    for (const { id } of people.filter((person) => person.leader === person.id))
      wakes.push(
        wakeDensity(
          people.filter(({ leader }) => leader === id),
          alone,
        ),
      );
  });
  return { efficiency: mean(efficiencies), wake: mean(wakes) };
}

export interface DetectorSample {
  time: number;
  density: number;
  /** Density times speed along the route: people a second through each metre. */
  flow: number;
  /** The most metres of route that anyone who is held up has left. */
  queue: number;
}

/** Readings of the level's first area, averaged over windows of some seconds. */
function detector(engine: Engine, window: number): { samples: DetectorSample[]; summary: Summary } {
  const { world } = engine;
  const { Position, Walker, Route } = world.components;
  const { region } = world.venue.areas[0];
  const samples: DetectorSample[] = [];
  const madeGood = new Float64Array(world.capacity);
  const present = new Int32Array(world.capacity);
  const steps = world.stepsIn(window);
  let [heads, speeds] = [0, 0];
  every(engine, world.step, () => {
    const ids = Array.from(world.people.ids.subarray(0, world.people.count));
    for (const id of ids) {
      madeGood[id] += progressOf(world, id);
      present[id]++;
      if (!contains(region, Position.x[id], Position.y[id])) continue;
      heads++;
      speeds += progressOf(world, id) * Walker.speed[id];
    }
    if (world.steps % steps !== 0) return;
    const heldUp = ids.filter((id) => present[id] === steps && madeGood[id] < 0.2 * steps);
    const size = steps * areaOf(region);
    samples.push({
      time: engine.time,
      density: heads / size,
      flow: speeds / size,
      queue: Math.max(0, ...heldUp.map((id) => Route.remaining[id])),
    });
    heads = speeds = 0;
    madeGood.fill(0);
    present.fill(0);
  });
  return { samples, summary: engine.summary() };
}

export const OBSERVERS = {
  outcome,
  summary: (engine: Engine): Summary => engine.run(),
  passing,
  walkway,
  detector,
  experiment,
  journeys,
  paces,
  stream,
};
