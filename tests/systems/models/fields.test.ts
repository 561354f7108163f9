import { expect, test } from "vitest";
import { defineSystem } from "../../../src/index.ts";
import { fieldForce, fieldPotential } from "../../../src/systems/models/fields/fopf.ts";
import {
  apart,
  box,
  corridor,
  user,
  doorOf,
  record,
  run,
  scene,
  shipped,
  standing,
  start,
} from "../../support/scenes.ts";

test.each([
  [1, 0.44444, 0.27778, 0.04444],
  [2, 0.69897, 0.21715, 0.08686],
  [2 + 1e-9, 0.69897, 0.21715, 0.08686],
  [2.5, 0.80844, 0.16351, 0.10341],
  [3, 0.88889, 0.11111, 0.11111],
  [5, 0.99299, 0.01201, 0.07508],
])("the field of order %d has the values worked out by hand", (order, ...expected) => {
  expect([fieldPotential(order, 1, 10, 2), fieldForce(order, 1, 10, 2), fieldForce(order, 1, 10, 5)]).toEqual(
    expected.map((value) => expect.closeTo(value, 5)),
  );
  expect([fieldForce(order, 1, 10, 0.2), fieldForce(order, 1, 10, 10.1)]).toEqual([fieldForce(order, 1, 10, 1), 0]);
});

test("in stuart, someone 2 m from a source of order 2 feels exp(−2) from them and D U(2), unless they emit a field too", async () => {
  const speedAfterAStep = async (other) => {
    const level = scene({
      walkable: [box(0, 0, 30, 30)],
      exits: [{ id: "east", polygon: box(29.5, 0, 30, 30) }],
      crowds: [{ ...other, reaction: 9 }, user("cane", [15, 15], { reaction: 9 })],
    });
    const simulation = await start(level, {
      preset: "stuart",
      params: { clock: { step: 0.1, decisionInterval: 0.1 }, fopf: { gain: 1, cane: 2 } },
    });
    simulation.step();
    return simulation.people()[0].vy;
  };
  expect(await speedAfterAStep(standing("a", [[15, 17]]))).toBeCloseTo(0.1 * (0.13534 + 0.69897), 4);
  expect(await speedAfterAStep(user("visual", [15, 17]))).toBeCloseTo(0.1 * 0.13534, 4);
});

test("a field acts through a wall only when it is not limited by sight", async () => {
  const level = corridor(20, 4, {
    duration: 5,
    walls: [
      {
        points: [
          [0, 2],
          [20, 2],
        ],
      },
    ],
    crowds: [standing("a", [[1, 1]]), user("cane", [4, 3])],
  });
  const endOf = async (options) => (await record(level, { preset: "stuart", ...options })).tracks.get(1).at(-1);
  const unaffected = await endOf({ systems: { fopf: false } });
  expect(await endOf({ params: { fopf: { bySight: true } } })).toEqual(unaffected);
  expect(apart(await endOf({}), unaffected)).toBeGreaterThan(0.4);
});

test("a field that would hold someone back for good fades", async () => {
  const level = corridor(30, 3, {
    duration: 200,
    crowds: [standing("a", [[1, 2]]), user("cane", [15, 0.4], { reaction: 999 })],
  });
  const exited = async (fadeSpeed) =>
    (await run(level, { preset: "stuart", params: { fopf: { cane: 5, gain: 4, fadeSpeed } } })).people.exited;
  expect([await exited(0), await exited(0.5)]).toEqual([0, 1]);
});

test("an overtake counts once, and only if the passer stays ahead", async () => {
  const level = corridor(60, 4, {
    crowds: [
      user("cane", [6, 1]),
      standing(
        "fast",
        [
          [1, 3],
          [3, 3],
        ],
        { speed: 1.6 },
      ),
    ],
  });
  const stopper = defineSystem({
    id: "stopper",
    phase: "steer",
    summary: "Stops a passer.",
    params: {},
    run: ({ components, time }) => {
      if (time > 7 && time < 200) components.Intent.speed[3] = 0;
    },
  });
  const count = async (add) =>
    (await run(level, { add, systems: { fopf: false }, params: { overtakes: { holdTime: 12 } } })).types[1].overtaken;
  expect([await count([]), await count([stopper])]).toEqual([2, 1]);
});

test("a pass that is undone a minute later does not count", async () => {
  const level = corridor(120, 3, {
    crowds: [user("cane", [4, 1], { aidSpeed: 0.9 }), standing("fast", [[1, 2]], { speed: 1.5, route: ["bench"] })],
    waypoints: [{ id: "bench", polygon: box(70, 2, 71, 3), wait: 100 }],
  });
  const countAt = async (duration) => (await run(level, { duration })).types[1].overtaken;
  expect([await countAt(60), await countAt(100)]).toEqual([1, 0]);
});

test("on a circuit, each lap that is gained counts as one overtake", async () => {
  const level = shipped("papers/stuart-circuit");
  const [{ route }] = level.crowds;
  const crowds = [
    user("cane", [6, 1.5], { aidSpeed: 0.7, route, laps: 50 }),
    standing("fast", [[3, 1.5]], { speed: 1.4, route, laps: 50 }),
  ];
  const { summary, tracks } = await record({ ...level, duration: 200, crowds }, { systems: { fopf: false } });
  // The faster begins behind, and at twice the speed gains a lap in each of the slower's.
  const [slow, fast] = [1, 2].map(
    (id) => tracks.get(id).filter(({ x, y }, i, all) => x < 3 && y < 9.5 && all[i - 1]?.y >= 9.5).length,
  );
  expect(fast).toBeGreaterThanOrEqual(2 * slow);
  expect([slow, summary.types[1].overtaken]).toEqual([3, 3]);
});

test("a mix gives its shares to the nearest person, each type with its own body", async () => {
  const crowds = [{ id: "a", area: box(0, 0, 11, 6), count: 40, mix: { cane: 0.1, "manual-wheelchair": 0.05 } }];
  const simulation = await start(scene({ crowds }));
  expect(simulation.summary().types.map(({ type, total }) => [type, total])).toEqual([
    ["none", 34],
    ["manual-wheelchair", 2],
    ["cane", 4],
  ]);
  expect(simulation.people().find(({ type }) => type === "manual-wheelchair").radius).toBe(0.38);
});

test("a wheelchair turns into a door without shrinking or stepping sideways", async () => {
  const simulation = await start(scene({ walls: doorOf(0.85), crowds: [user("manual-wheelchair", [5.2, 0.6])] }));
  const { headingX, headingY } = simulation.world.components.Body;
  const slips: number[] = [];
  for (; !simulation.done; simulation.step())
    slips.push(
      ...simulation
        .people()
        .map(({ vx, vy, radius }) => Math.abs(vx * headingY[1] - vy * headingX[1]) + (0.38 - radius)),
    );
  expect(slips.toSorted((a, b) => a - b)[Math.floor(0.9 * slips.length)]).toBeLessThan(0.05);
  expect(simulation.time).toBeLessThan(20);
});

test("a circuit is walked as often as its laps say, with a wait at each stop", async () => {
  const waypoints = [
    { id: "far", polygon: box(9, 2, 10, 4), wait: 5 },
    { id: "near", polygon: box(1, 2, 2, 4) },
  ];
  const { points } = await record(
    scene({ waypoints, crowds: [standing("a", [[1.5, 3]], { route: ["far", "near"], laps: 3 })] }),
  );
  expect(points.filter(({ x }, i) => i > 0 && x > 6 && points[i - 1].x <= 6)).toHaveLength(4);
  expect(points.filter(({ x, vx, vy }) => x > 8 && Math.hypot(vx, vy) < 0.1).length * 0.05).toBeCloseTo(14, -0.6);
});
