import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as api from "../../src/index.ts";
import { box, doorOf, isWalkable, run, scene, shipped, start } from "../support/scenes.ts";

const queue = scene({
  walls: doorOf(0.8),
  crowds: [
    { id: "a", area: box(0, 0, 5, 6), count: 70 },
    { id: "b", area: box(0, 0, 1, 6), count: 10, arrive: { from: 5, to: 25 } },
  ],
});

test("the public API is these names", () => {
  expect(Object.keys(api).toSorted()).toEqual([
    "InputError",
    "checkLevel",
    "compare",
    "createSimulation",
    "defineColumns",
    "defineComponent",
    "defineFeature",
    "defineRandom",
    "defineSystem",
    "loadLevel",
    "portable",
  ]);
});

test("one seed gives one hash, also with two simulations side by side", async () => {
  const [one, twin, other] = await Promise.all([1, 1, 2].map((seed) => start(queue, { seed, duration: 10 })));
  while (!one.done) for (const simulation of [one, other, twin]) simulation.step();
  expect(twin.summary()).toEqual(one.summary());
  expect(other.summary().hash).not.toBe(one.summary().hash);
});

test.each([{}, { heuristic: false }])(
  "a checkpoint leads to the same end, again and in another simulation (%o)",
  async (systems) => {
    const options = { systems, duration: 30 };
    const straight = await run(queue, options);
    const simulation = await start(queue, options);
    const checkpoints = [0, 7, 200].map((steps) => (simulation.step(steps), simulation.checkpoint()));
    expect(simulation.run()).toEqual(straight);
    const other = await start(queue);
    for (const checkpoint of checkpoints) {
      simulation.restore(checkpoint);
      expect(simulation.run()).toEqual(straight);
    }
    other.restore(structuredClone(checkpoints[2]));
    other.step(600 - 207);
    expect(other.summary().hash).toBe(straight.hash);
  },
);

test("a checkpoint of another seed is refused", async () => {
  const [one, other] = [await start(queue), await start(queue, { seed: 2 })];
  expect(() => one.restore(other.checkpoint())).toThrow(/another level, seed/);
});

test("switching systems leaves the population as it was", async () => {
  const bare = await start(queue, { systems: { perception: false, contact: false, "variable-body": false } });
  expect(bare.people()).toEqual((await start(queue)).people());
});

test("a level at UTM coordinates runs exactly as it does at the origin", async () => {
  const moved = JSON.parse(JSON.stringify(queue), (_key, value) =>
    typeof value?.[0] === "number" ? [value[0] + 32_467_828, value[1] + 5_705_000] : value,
  );
  expect((await run(moved, { duration: 10 })).hash).toBe((await run(queue, { duration: 10 })).hash);
  expect((await start(moved)).people()[0].x).toBeGreaterThan(32_467_828);
});

test("settings change while it runs, and a wrong change alters nothing", async () => {
  const simulation = await start(queue);
  simulation.configure({ systems: { contact: false }, params: { heuristic: { horizon: 4 } } });
  expect(() => simulation.configure({ systems: { contact: true, walls: false } })).toThrow(/"walls" is always on/);
  expect(() => simulation.configure({ params: { clock: { step: 0.01 } } })).toThrow(
    /only be set when a simulation is made/,
  );
  expect(simulation.settings).toMatchObject({ systems: { contact: false }, params: { heuristic: { horizon: 4 } } });
});

test("a system of one's own gets its phase, parameters, sub-steps and checkpointed columns", async () => {
  const pushes = api.defineColumns("pushes", { seconds: Float64Array });
  const counter = api.defineSystem({
    id: "counter",
    phase: "push",
    summary: "Counts time.",
    params: { rate: { default: 1, min: 0, max: 9, unit: "", meaning: "Seconds a second." } },
    longestStep: () => 0.02,
    run: (world, { rate }) => void (world.use(pushes).seconds[1] += world.dt < 0.02 ? rate * world.dt : NaN),
  });
  const simulation = await start(queue, { add: [counter], params: { counter: { rate: 3 } } });
  simulation.step(20);
  const checkpoint = simulation.checkpoint();
  simulation.step(20);
  simulation.restore(checkpoint);
  expect(simulation.world.use(pushes).seconds[1]).toBeCloseTo(3);
  await expect(api.createSimulation(queue, { add: [counter, counter] })).rejects.toThrow(
    /two systems have the id "counter"/,
  );
});

test.each(readdirSync("levels", { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".json")))(
  "%s has no problems",
  (name) => {
    expect(api.checkLevel(readFileSync(`levels/${name}`)).problems).toEqual([]);
  },
);

test("all 800 leave the concert hall, and nobody is ever in a wall", async () => {
  const level = shipped("concert-hall");
  const simulation = await start(level);
  for (; !simulation.done; simulation.step(20))
    expect(simulation.people().filter((person) => !isWalkable(level.floors[0], person))).toEqual([]);
  expect(simulation.summary().people).toEqual({ total: 800, exited: 800, inside: 0, waiting: 0 });
});
