import { expect, test } from "vitest";
import { SERVICE_LEVELS, serviceLevelAt } from "../../src/systems/measurement/service.ts";
import { box, doorOf, run, scene, standing } from "../support/scenes.ts";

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
