import { expect, test } from "vitest";
import collisionFreeSpeed from "../../examples/collision-free-speed.mjs";
import { defineComponent, defineFeature } from "../../src/index.ts";
import { Leader } from "../../src/systems/models/groups/leader.ts";
import { apart, box, corridor, doorOf, record, scene, standing, start } from "../support/scenes.ts";

const row = (...xs) => xs.map((x) => [x, 3]);

test("a feature's component is given at spawn, found by query, and goes back with a checkpoint", async () => {
  const [Even, Wet] = [defineComponent("Even"), defineComponent("Wet", { since: Float64Array })];
  const events = [];
  const feature = defineFeature({
    components: [Even],
    spawn: (world, person) => person % 2 === 0 && world.add(person, Even),
    enter: (_, person) => events.push(person),
    leave: (_, person) => events.push(-person),
  });
  const level = scene({ crowds: [standing("a", row(1, 2, 3, 11))] });
  const simulation = await start(level, { add: [feature] });
  const { world } = simulation;
  const dry = simulation.checkpoint();
  for (const person of [4, 3, 2]) world.add(person, Wet);
  world.use(Wet).since[2] = 7;
  expect([[...world.having(Wet)], [...world.having(Wet, Even)]]).toEqual([
    [2, 3, 4],
    [2, 4],
  ]);
  simulation.step(20);
  expect([[...world.having(Even)], events]).toEqual([[2], [1, 2, 3, 4, -4]]);

  const other = await start(level, { add: [feature] });
  other.restore(structuredClone(simulation.checkpoint()));
  expect([[...other.world.having(Wet)], other.world.use(Wet).since[2]]).toEqual([[2, 3], 7]);
  simulation.restore(dry);
  expect([world.having(Wet).count, world.use(Wet).since[2], [...world.having(Even)]]).toEqual([0, 0, [2, 4]]);
});

test("a query for Leader finds the first of each group who is inside, also with groups off", async () => {
  const crowds = [
    standing("late", row(11), { party: "p", arrive: { from: 1, to: 1 } }),
    standing("early", row(1, 2), { party: "p" }),
  ];
  const simulation = await start(scene({ crowds }), { systems: { groups: false } });
  const leaders = [0, 22, 30].map((steps) => (simulation.step(steps), [...simulation.world.having(Leader)]));
  expect(leaders).toEqual([[2], [1], [2]]);
});

test("a person sees those on their side of a wall, and each wall or corner near them once", async () => {
  const crowds = [
    standing(
      "a",
      [
        [5.5, 0.5],
        [4.5, 0.5],
        [6.5, 0.5],
        [5.6, 2.9],
      ],
      { reaction: 9 },
    ),
  ];
  const simulation = await start(scene({ walls: doorOf(1), crowds }));
  simulation.step();
  const { world } = simulation;
  const walls = (person, range) =>
    world
      .wallsNear(person, range)
      .map(({ distance, x, y }) => [distance, x, y].map((value) => Number(value.toFixed(2)) + 0))
      .toSorted((a, b) => a[0] - b[0]);
  expect([...world.seenBy(1)].toSorted((a, b) => a - b)).toEqual([2, 4]);
  expect(walls(1, 0.8)).toEqual([
    [0.4, -1, 0],
    [0.5, 0, 1],
  ]);
  // The jamb's corner at (5.9, 2.5) is 0.3 m east and 0.4 m south.
  expect(walls(4, 0.6)).toEqual([[0.5, -0.6, 0.8]]);
});

test("in the example plugin, a follower settles at ℓ + vT behind a slow walker, and a queue never overlaps", async () => {
  const options = {
    add: [collisionFreeSpeed],
    params: { body: { radius: 0.15, radiusSpread: 0 }, navigation: { straight: true } },
  };
  const file = corridor(40, 2, {
    duration: 20,
    crowds: [standing("slow", [[4, 1]], { speed: 0.6 }), standing("fast", [[1, 1]])],
  });
  const { tracks } = await record(file, options);
  expect(apart(tracks.get(1).at(-1), tracks.get(2).at(-1))).toBeCloseTo(0.3 + 0.6 * 1, 2);

  const simulation = await start(scene({ walls: doorOf(1), crowds: [{ id: "a", area: box(0, 0, 5, 6), count: 30 }] }), {
    ...options,
    params: { body: options.params.body },
  });
  let least = Infinity;
  for (; !simulation.done; simulation.step(2)) {
    const people = simulation.people();
    for (const one of people) for (const other of people) if (one !== other) least = Math.min(least, apart(one, other));
  }
  expect([simulation.summary().people.exited, least >= 0.3]).toEqual([30, true]);
});
