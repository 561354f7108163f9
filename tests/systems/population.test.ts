import { expect, test } from "vitest";
import { defineSystem } from "../../src/index.ts";
import { box, doorOf, mean, record, run, scene, standing, start } from "../support/scenes.ts";

const steeredBy = (steer) =>
  defineSystem({
    id: "puppet",
    phase: "steer",
    summary: "Steers everyone along x.",
    params: {},
    run({ components: { Intent }, time }) {
      Intent.x.fill(Math.sign(steer(time)) || 1);
      Intent.y.fill(0);
      Intent.speed.fill(Math.abs(steer(time)));
    },
  });

test("arrivals are spread evenly over their time", async () => {
  const { tracks } = await record(
    scene({ crowds: [{ id: "a", area: box(0, 0, 3, 6), count: 5, arrive: { from: 2, to: 10 } }] }),
  );
  expect([...tracks.values()].map(([first]) => Math.floor(first.time))).toEqual([2, 4, 6, 8, 10]);
});

test("arrivals wait their turn at a blocked entrance", async () => {
  const late = { id: "late", area: box(0.9, 0.9, 1.1, 1.1), count: 6, arrive: { from: 0, to: 1 } };
  const simulation = await start(scene({ crowds: [late, standing("in the way", [[1, 1]], { reaction: 10 })] }));
  simulation.step(190);
  expect(simulation.summary().people).toEqual({ total: 7, exited: 0, inside: 1, waiting: 6 });
  expect(simulation.run().people.exited).toBe(7);
});

test("a crowd as dense as the checker allows is placed and leaves", async () => {
  expect((await run(scene({ crowds: [{ id: "a", area: box(1, 1, 3, 3), count: 37 }] }))).people.exited).toBe(37);
});

test("wanted speeds follow the crowd's distribution", async () => {
  const simulation = await start(
    scene({
      crowds: [
        { id: "a", area: box(0, 0, 3, 6), count: 4000, arrive: { from: 0, to: 9 }, speed: { mean: 1.2, sd: 0.2 } },
      ],
    }),
  );
  const speeds = [...simulation.world.components.Walker.speed].slice(1);
  expect(mean(speeds)).toBeCloseTo(1.2, 1.7);
  expect(Math.sqrt(mean(speeds.map((speed) => (speed - 1.2) ** 2)))).toBeCloseTo(0.2, 1.7);
});

test.each([
  ["2 mm thin, in the open", box(8, 2, 8.002, 4)],
  ["2 mm thin, against a wall", box(11.998, 2, 12, 3)],
  ["1 cm square, in a corner", box(11.9, 5.9, 11.91, 5.91)],
  ["drawn just outside the wall", box(12, 2, 13, 3)],
])("an exit that is %s is reached", async (_name, polygon) => {
  expect((await run(scene({ exits: [{ id: "out", polygon }] }))).evacuationSeconds).toBeLessThan(45);
});

test("an exit is not touched through a thin wall", async () => {
  const level = scene({
    walls: [
      {
        points: [
          [6, 0],
          [6, 5],
        ],
        thickness: 0.01,
      },
    ],
    exits: [{ id: "out", polygon: box(6.005, 0, 7, 1) }],
    crowds: [standing("a", [[5.85, 0.5]])],
  });
  expect((await run(level)).evacuationSeconds).toBeGreaterThan(6);
});

test("someone who sways on a line counts once", async () => {
  const level = scene({
    duration: 20,
    crowds: [standing("a", [[5.8, 3]])],
    lines: [{ id: "line", from: [6, 0], to: [6, 6] }],
  });
  const { summary, points } = await record(level, { add: [steeredBy((time) => Math.sin(2 * time) / 2)] });
  expect(points.filter(({ x }, i) => i > 0 && x > 6 !== points[i - 1].x > 6).length).toBeGreaterThan(3);
  expect(summary.lines).toEqual([{ id: "line", count: 1, leftToRight: 1, flow: null }]);
});

test("a steady stream gives its flow, speed and density", async () => {
  const crowds = [{ id: "a", area: box(0.9, 2.9, 1, 3), count: 51, speed: 1, arrive: { from: 0, to: 100 } }];
  const summary = await run(
    scene({
      crowds,
      lines: [{ id: "line", from: [6, 0], to: [6, 6] }],
      areas: [{ id: "area", polygon: box(5, 2, 9, 4) }],
    }),
  );
  expect(summary.lines[0].flow).toBeCloseTo(0.5, 2);
  expect(summary.areas[0].meanSpeed).toBeCloseTo(1, 1);
  expect(summary.areas[0].meanDensity).toBeCloseTo(0.25, 1);
});

test("someone with no way out is reported with place and reason, and the run ends", async () => {
  const summary = await run(
    scene({
      walls: doorOf(0.2),
      crowds: [
        standing("a", [
          [2, 3],
          [9, 3],
        ]),
      ],
    }),
  );
  expect(summary.stuck).toEqual([{ id: 1, x: 2, y: 3, floor: "ground", reason: "no way out that is 0.40 m wide" }]);
  expect(summary).toMatchObject({ evacuationSeconds: null, people: { exited: 1, inside: 1 } });
  expect(summary.simulatedSeconds).toBeLessThan(70);
});

test("someone who paces to and fro is reported as stuck", async () => {
  const summary = await run(scene({ crowds: [standing("a", [[3, 3]])] }), { add: [steeredBy(Math.sin)] });
  expect(summary.stuck).toMatchObject([{ id: 1, reason: expect.stringMatching(/no progress towards exit "east"/) }]);
});

test("neither a long queue nor a long wait to start counts as stuck", async () => {
  const crowds = [{ id: "a", area: box(0, 0, 5, 6), count: 100 }, standing("late", [[9, 0.5]], { reaction: 200 })];
  const summary = await run(scene({ duration: 30, walls: doorOf(0.5), crowds }), {
    params: { stuck: { patience: 8 } },
  });
  expect(summary).toMatchObject({ stuck: [], simulatedSeconds: 30 });
});
