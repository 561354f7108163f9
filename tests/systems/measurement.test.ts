import { expect, test } from "vitest";
import { checkLevel } from "../../src/index.ts";
import { SERVICE_LEVELS, serviceLevelAt } from "../../src/systems/measurement/service.ts";
import { box, doorOf, fault, run, scene, standing } from "../support/scenes.ts";

const lattice = (spacing) =>
  Array.from({ length: 6 / spacing }, (_, i) =>
    Array.from({ length: 6 / spacing }, (_unused, j) => [(i + 0.5) * spacing, (j + 0.5) * spacing]),
  ).flat();
const measured = async (positions, polygon, parts = {}) =>
  (
    await run(
      scene({
        duration: 4,
        crowds: [standing("a", positions, { reaction: 99 })],
        areas: [{ id: "area", polygon }],
        ...parts,
      }),
    )
  ).areas[0];

test("people a metre apart have a Voronoi density of 1, wherever the area's edges cut their cells", async () => {
  const area = await measured(lattice(1), box(1.25, 1.25, 3.75, 3.75));
  expect(area).toMatchObject({
    meanDensity: 1.44,
    meanVoronoiDensity: 1,
    levelOfService: "D",
    secondsAtLevel: { D: 4, E: 0 },
    speedByDensity: [{ density: 1.125, speed: 0 }],
  });
});

test("a Voronoi cell stops at a wall", async () => {
  const area = await measured(
    [
      [5.6, 1],
      [6.4, 1],
      [6.4, 1.5],
    ],
    box(4, 0, 5.9, 2.5),
    { walls: doorOf(0.5) },
  );
  expect(area.meanVoronoiDensity).toBeCloseTo(1 / (1.9 * 2.5), 3);
});

test("levels of service are Fruin's, in square feet for each person", () => {
  expect(
    [40, 30, 20, 12, 7, 4].map((squareFeet) => SERVICE_LEVELS[serviceLevelAt(1 / (0.0929 * squareFeet))]).join(""),
  ).toBe("ABCDEF");
});

test("a wait at a turnstile is delay and time in a jam, and a reaction time is neither", async () => {
  const level = (serviceTime) =>
    scene({
      walls: doorOf(0.7),
      doors: [{ id: "gate", from: [6, 2.65], to: [6, 3.35], serviceTime }],
      crowds: [standing("a", [[2, 3]], { reaction: 7 })],
    });
  const [free, served] = [(await run(level(0))).types[0], (await run(level(10))).types[0]];
  expect(free.meanDelaySeconds).toBeLessThan(1);
  expect(served.meanDelaySeconds - free.meanDelaySeconds).toBeCloseTo(served.meanSeconds - free.meanSeconds, -0.2);
  expect(served.meanJamSeconds).toBeCloseTo(9.5, -0.4);
});

test("lines at the head, middle and foot of a stair, and on, in and behind an exit's edge, count everyone", async () => {
  const level = fault("crowds/line-counts-nobody");
  const across = (id, x, floor) => ({ id, from: [x, 0], to: [x, 10], floor });
  level.lines.push(
    across("in-exit", 18.8, "b"),
    across("far-edge", 19, "b"),
    across("from-below", 12, "b"),
    across("foot-from-above", 14, "a"),
  );
  expect(checkLevel(level).problems).toEqual([]);
  expect((await run(level)).lines.map(({ count, leftToRight }) => [count, leftToRight])).toEqual(
    level.lines.map(() => [5, 5]),
  );
});

test("an area on a stair measures those on it", async () => {
  const level = {
    ...fault("crowds/line-counts-nobody"),
    areas: [{ id: "flight", floor: "a", polygon: box(9, 4, 13, 6) }],
  };
  level.crowds[0] = standing("one", [[7, 5]], { floor: "a", speed: 1.34 });
  const [area] = (await run(level)).areas;
  expect(checkLevel(level).problems).toEqual([]);
  // One person on 4 m of a flight 1.2 m wide, at 1.05 m/s along a slope of 3.4 in 6, and 2 % more as that is gentle.
  expect(area.meanDensity).toBeCloseTo(1 / 4.8, 2);
  expect(area.meanSpeed).toBeCloseTo((1.05 * 1.02 * 6) / Math.hypot(6, 3.4), 1);
  expect(area.meanVoronoiDensity).toBeGreaterThan(0.15);
});

test.each([
  ["outside the room", [20, 0], [20, 6], /crosses no walkable space of floor "ground"/],
  ["along a wall", [0, 0], [5, 0], /crosses no walkable space/],
  ["behind the exit", [10, 0], [10, 6], /behind an exit/],
])("check warns of a line %s", (_, from, to, message) => {
  const level = scene({ exits: [{ id: "east", polygon: box(8, 0, 8.5, 6) }], lines: [{ id: "line", from, to }] });
  expect(checkLevel(level).problems).toMatchObject([
    { severity: "warning", id: "line", message: expect.stringMatching(message) },
  ]);
});

test("the wait to enter is reported, and with the time inside makes up the time from being due", async () => {
  const { waitToEnter, types, evacuationSeconds } = await run(fault("crowds/source-wait-not-counted"));
  expect(waitToEnter.people).toBeGreaterThan(50);
  expect(types[0].meanWaitToEnterSeconds).toBeCloseTo(waitToEnter.meanSeconds, 2);
  // People are due at 10 s on average, and leave at an even rate from about 5 s to the end.
  expect(Math.abs(10 + waitToEnter.meanSeconds + types[0].meanSeconds - (5 + evacuationSeconds) / 2)).toBeLessThan(4);
  expect((await run(scene())).waitToEnter).toEqual({ people: 0, meanSeconds: 0, longestSeconds: 0 });
});
