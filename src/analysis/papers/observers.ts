/** What the papers' experiments measure of one run. */
import { hypot } from "../../base/math/portable.ts";
import { areaOf, contains } from "../../base/math/region.ts";
import type { Person } from "../../simulation/interface.ts";
import type { Engine } from "../../simulation/simulation.ts";
import { progressOf } from "../../systems/locomotion/intent.ts";
import { every } from "../sampling.ts";
import { mean } from "../statistics.ts";

export interface Passage {
  outcome: "through" | "round" | "neither";
  /** The sign of y as the walker came level with the gap. */
  side: number;
  hasStopped: boolean;
}

/** Below this speed, in m/s, someone who has set off has stopped. */
const STOPPED = 0.1;

/** How a lone walker who goes along x gets past the gap that the level's first line spans. */
export function passage(engine: Engine, gapX: number): Passage {
  let [side, hasSetOff, hasStopped] = [0, false, false];
  every(engine, engine.world.step, () => {
    for (const { x, y, vx, vy } of engine.people()) {
      if (x < gapX) side = Math.sign(y);
      hasSetOff ||= hypot(vx, vy) > STOPPED;
      hasStopped ||= hasSetOff && hypot(vx, vy) < STOPPED;
    }
  });
  const { people, lines } = engine.summary();
  return { outcome: people.exited === 0 ? "neither" : lines[0].count > 0 ? "through" : "round", side, hasStopped };
}

/** When the second of two people draws level with the first, and how far apart they then are. Null if they never do. */
export function passing(engine: Engine): { seconds: number; berth: number } | null {
  for (; !engine.done && engine.world.people.count === 2; engine.step()) {
    const [ahead, passer] = engine.people();
    if (passer.x >= ahead.x) return { seconds: engine.time, berth: Math.abs(passer.y - ahead.y) };
  }
  return null;
}

/** The depth of the strip behind a group in which people on their own are counted. */
const WAKE_DEPTH = 4;

function wakeDensity(members: Person[], others: Person[]): number {
  const sign = Math.sign(mean(members.map(({ vx }) => vx)));
  const rear = Math.min(...members.map(({ x }) => sign * x));
  const [south, north] = [Math.min, Math.max].map((extreme) => extreme(...members.map(({ y }) => y)));
  const inWake = others.filter(({ x, y }) => sign * x < rear && sign * x > rear - WAKE_DEPTH && y > south && y < north);
  return inWake.length / (WAKE_DEPTH * (north - south));
}

/** On a walkway along x, after a warm-up: the efficiency of motion, and the density behind the groups. */
export function walkway(engine: Engine, warmUp: number): { efficiency: number; wake: number } {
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

export interface Detected {
  samples: DetectorSample[];
  /** The mean time from entering to leaving, or NaN if anyone is left. */
  meanSeconds: number;
}

/** Readings of the level's first area, averaged over windows of some seconds. */
export function detector(engine: Engine, window: number): Detected {
  const { world } = engine;
  const { Position, Walker, Route, Schedule } = world.components;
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
  const stays = Array.from({ length: world.size }, (_, i) => Schedule.leftAt[i + 1] - Schedule.enteredAt[i + 1]);
  return { samples, meanSeconds: mean(stays) };
}
