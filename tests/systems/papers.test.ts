import { describe, expect, test } from "vitest";
import * as fuzzy from "../../src/base/math/fuzzy.ts";
import { defineSystem } from "../../src/index.ts";
import { atlasOf } from "../../src/navigation/atlas.ts";
import { openVenue } from "../../src/simulation/checking/check.ts";
import { Mood } from "../../src/systems/models/anticipation/mood.ts";
import { fieldForce, fieldPotential } from "../../src/systems/models/fields/fopf.ts";
import { pheromoneGrid } from "../../src/systems/models/pheromone/pheromone-grid.ts";
import { attractivePotential, repulsivePotential } from "../../src/systems/models/pheromone/utility.ts";
import { exponentialForce, viewWeight } from "../../src/systems/models/social-force/social-force.ts";
import { apart, box, doorOf, record, run, scene, shipped, standing, start } from "../support/scenes.ts";

const corridor = (length, width, rest) =>
  scene({
    walkable: [box(0, 0, length, width)],
    exits: [{ id: "east", polygon: box(length - 0.5, 0, length, width) }],
    ...rest,
  });
const user = (type, position, rest = {}) => ({ id: type, positions: [position], mix: { [type]: 1 }, ...rest });

describe("Stuart", () => {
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
    expect(await endOf({})).toEqual(unaffected);
    expect(apart(await endOf({ params: { fopf: { bySight: false } } }), unaffected)).toBeGreaterThan(0.5);
  });

  test("a field that would hold someone back for good fades", async () => {
    const level = corridor(30, 3, {
      duration: 200,
      crowds: [standing("a", [[1, 2]]), user("cane", [15, 0.4], { reaction: 999 })],
    });
    const exited = async (fadeSpeed) =>
      (await run(level, { preset: "stuart", params: { fopf: { cane: 5, gain: 20, fadeSpeed } } })).people.exited;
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
});

describe("Shuaib", () => {
  test("the social force has the values worked out by hand, and weighs those ahead", () => {
    expect(exponentialForce(2000, 0.08, 0.16)).toBeCloseTo(270.67, 2);
    expect([viewWeight(0.2, 1), viewWeight(0.2, 0), viewWeight(0.2, -1)]).toEqual([1, expect.closeTo(0.6), 0.2]);
  });

  test("at Helbing's stiffness a jam settles, and does not blow up", async () => {
    const simulation = await start(
      scene({ walls: doorOf(0.5), crowds: [{ id: "a", area: box(0, 0, 5, 6), count: 60 }] }),
      { preset: "helbing", params: { body: { radius: 0.22 }, "social-force": { fluctuation: 0 } } },
    );
    simulation.step(300);
    expect(simulation.people().filter(({ x, vx, vy }) => x < 5 && Math.hypot(vx, vy) > 0.6)).toEqual([]);
  });

  test("excitement rises as 1 − exp(−t/T) in someone who is held still", async () => {
    const holder = defineSystem({
      id: "holder",
      phase: "push",
      summary: "Holds everyone.",
      params: {},
      run: ({ components }) => void components.Force.x.fill(0),
    });
    const simulation = await start(scene({ crowds: [standing("a", [[2, 3]])] }), {
      preset: "helbing",
      add: [holder],
      params: { excitement: { riseTime: 2 }, "social-force": { fluctuation: 0 } },
    });
    simulation.step(40);
    expect(simulation.world.use(Mood).excitement[1]).toBeCloseTo(1 - Math.exp(-1), 3);
  });

  test("someone who predicts turns before a slow group, to the open side and not towards a wall", async () => {
    const group = [0.4, 1.05, 1.7, 2.35].flatMap((y) => [
      [14, y],
      [14.7, y],
    ]);
    const level = corridor(40, 8, {
      duration: 14,
      crowds: [standing("a", [[1, 1.2]], { speed: 2 }), standing("slow", group, { speed: 0.5, party: "slow" })],
    });
    const turnsAt = async (prediction) =>
      (await record(level, { preset: "shuaib", systems: { prediction } })).tracks.get(1).find(({ y }) => y > 1.7)?.x ??
      Infinity;
    expect(await turnsAt(true)).toBeLessThan(Math.min(16, (await turnsAt(false)) - 1));
  });

  test("a group keeps to its slowest member, and outlives its leader's exit", async () => {
    const level = corridor(30, 4, {
      crowds: [
        standing(
          "quick",
          [
            [3, 1],
            [3, 2],
            [2, 2],
          ],
          { party: "family" },
        ),
        standing("slow", [[1, 1]], { speed: 0.5, party: "family" }),
      ],
    });
    const spread = async (groups) => {
      const { tracks } = await record(level, { systems: { groups } });
      const ends = [...tracks.values()].map((track) => track.at(-1));
      return {
        seconds: Math.max(...ends.map(({ time }) => time)) - Math.min(...ends.map(({ time }) => time)),
        leaders: new Set(ends.map(({ leader }) => leader)).size,
      };
    };
    expect((await spread(true)).seconds).toBeLessThan(6);
    expect((await spread(true)).leaders).toBeGreaterThan(1);
    expect((await spread(false)).seconds).toBeGreaterThan(30);
  });

  test("a follower behind a wall goes round it, to the leader's exit", async () => {
    const exits = [
      { id: "east", polygon: box(11.5, 0, 12, 6) },
      { id: "west", polygon: box(0, 0, 0.5, 6) },
    ];
    const summary = await run(
      scene({
        exits,
        walls: [
          {
            points: [
              [6, 0],
              [6, 5],
            ],
          },
        ],
        crowds: [
          standing(
            "a",
            [
              [7, 1],
              [5, 1],
            ],
            { party: "pair" },
          ),
        ],
      }),
    );
    expect(summary.exits.map(({ count }) => count)).toEqual([2, 0]);
  });

  test("the share of people in groups is the one asked for", async () => {
    const people = (
      await start(
        scene({
          crowds: [{ id: "a", area: box(0, 0, 11, 6), count: 150, groups: { share: 0.4, size: { min: 2, max: 5 } } }],
        }),
      )
    ).people();
    expect(people.filter(({ leader }) => leader !== null).length).toBeCloseTo(60, -1);
  });
});

describe("Guo", () => {
  const pusher = defineSystem({
    id: "pusher",
    phase: "steer",
    summary: "Leans everyone west.",
    params: {},
    run: ({ components: { Intent } }) =>
      void (Intent.x.fill(-1), Intent.y.fill(0), Intent.speed.fill(1), Intent.radius.fill(0.25)),
  });
  const leaning = async (preset) => {
    const params = { body: { radius: 0.25, radiusSpread: 0, massSpread: 0 }, drive: { relaxationTime: 0.5 } };
    const simulation = await start(
      scene({
        crowds: [
          standing("a", [
            [0.3, 3],
            [0.9, 3],
          ]),
        ],
      }),
      { preset, add: [pusher], params },
    );
    simulation.step(200);
    return simulation.people();
  };

  test("overlap under a known load is the load over k", async () => {
    // Each drives with 80 kg × 1 m/s / 0.5 s = 160 N, and k is 5000 N/m.
    const [inner, outer] = await leaning("guo");
    expect(0.5 - apart(inner, outer)).toBeCloseTo(0.032, 3);
    expect(0.25 - inner.x).toBeCloseTo(0.064, 3);
    expect([inner.load, outer.load]).toEqual([expect.closeTo(480, -1), expect.closeTo(160, -1)]);
  });

  test("rigid bodies report the same loads", async () => {
    expect((await leaning("default")).map(({ load }) => load)).toEqual([
      expect.closeTo(480, -2),
      expect.closeTo(160, -1.5),
    ]);
  });
});

describe("Mandar", () => {
  test("fuzzy arithmetic and ranking have the values worked out by hand", () => {
    const [x, y, out] = [fuzzy.fuzzy(1, 2, 3, 6), fuzzy.fuzzy(1, 2, 2, 4), () => fuzzy.fuzzy()];
    expect(
      [fuzzy.add, fuzzy.subtract, fuzzy.multiply, fuzzy.divide].map((operation) =>
        Object.values(operation(out(), x, y)),
      ),
    ).toEqual([
      [2, 4, 5, 10],
      [-3, 0, 1, 5],
      [1, 4, 6, 24],
      [0.25, 1, 1.5, 6],
    ]);
    expect([fuzzy.centroidX(x), fuzzy.centroidY(x), fuzzy.centroidX(y)]).toEqual([
      expect.closeTo(28 / 9),
      expect.closeTo(7 / 18),
      expect.closeTo(7 / 3),
    ]);
    expect(fuzzy.rank(fuzzy.fuzzy(0.25))).toBeCloseTo(5 / 12);
  });

  test("the potentials have the values worked out by hand", () => {
    expect([
      attractivePotential(2, 3),
      repulsivePotential(8, 2, 4, 3, 0),
      repulsivePotential(8, 2, 4, 3, 2),
      repulsivePotential(8, 5, 4, 3, 2),
    ]).toEqual([9, 0.25, expect.closeTo(2.25), 0]);
  });

  test("brushfire counts cells from the walls, and the wavefront from the goal", () => {
    const atlas = atlasOf(openVenue(scene()).venue);
    const { cells } = atlas;
    const at = (x, y) => cells.x.findIndex((_, cell) => Math.hypot(cells.x[cell] - x, cells.y[cell] - y) < 0.01);
    const wavefront = cells.wavefront(atlas.layout().way(0, atlas.profileOf(0.4)));
    expect([
      cells.brushfire()[at(0.25, 3.25)],
      cells.brushfire()[at(5.25, 1.75)],
      wavefront[at(2.25, 1.25)] - wavefront[at(7.25, 4.25)],
    ]).toEqual([1, 4, 10]);
  });

  test("the automaton keeps one person to a cell", async () => {
    const simulation = await start(
      scene({ walls: doorOf(1), crowds: [{ id: "a", area: box(0, 0, 5, 6), count: 60 }] }),
      { preset: "mandar" },
    );
    for (simulation.step(200); !simulation.done; simulation.step(8)) {
      const people = simulation.people().filter(({ x }) => x < 10);
      expect(new Set(people.map(({ x, y }) => `${Math.floor(2 * x)} ${Math.floor(2 * y)}`)).size).toBe(people.length);
    }
    expect(simulation.summary().people.exited).toBe(60);
  });

  test("each destination has its own trail", async () => {
    const simulation = await start(shipped("counterflow"));
    simulation.step(60);
    const { cells, byGoal } = simulation.world.use(pheromoneGrid);
    const sides = byGoal.map((trail) => [
      ...new Set(cells.x.filter((_, cell) => trail[cell] > 0).map((x) => Math.sign(x - 16))),
    ]);
    expect(sides).toEqual([[1], [-1]]);
  });
});
