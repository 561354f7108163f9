import { expect, test } from "vitest";
import { defineSystem } from "../../../src/index.ts";
import { apart, box, doorOf, isWalkable, record, scene, standing, start } from "../../support/scenes.ts";

const leastGap = (people) =>
  Math.min(...people.flatMap((a, i) => people.slice(0, i).map((b) => apart(a, b) - a.radius - b.radius)));
const pressing = scene({ walls: doorOf(0.8), crowds: [{ id: "a", area: box(0, 0, 5, 6), count: 60 }] });

test("a pressing crowd overlaps by centimetres with contact, and freely without", async () => {
  const gapWith = async (contact) => {
    const simulation = await start(pressing, { systems: { heuristic: false, contact } });
    simulation.step(70);
    return leastGap(simulation.people());
  };
  expect(await gapWith(true)).toBeGreaterThan(-0.05);
  expect(await gapWith(false)).toBeLessThan(-0.3);
});

test("five people at one point separate and leave", async () => {
  const simulation = await start(
    scene({
      crowds: [
        standing(
          "a",
          Array.from({ length: 5 }, () => [3, 3]),
          { reaction: 3 },
        ),
      ],
    }),
  );
  simulation.step(60);
  expect(leastGap(simulation.people())).toBeGreaterThan(-0.02);
  expect(simulation.run().people.exited).toBe(5);
});

const gale = defineSystem({
  id: "gale",
  phase: "push",
  summary: "Blows north-east.",
  params: {},
  run: ({ components: { Force } }) => void (Force.x.fill(30_000), Force.y.fill(20_000)),
});

test.each([true, false])(
  "a crush pushes nobody through a 1 cm wall or into a sharp corner (contact %s)",
  async (contact) => {
    const obstacles = [
      box(6, 0, 6.01, 6),
      [
        [0, 5],
        [6, 5.9],
        [6, 6],
        [0, 6],
      ],
    ];
    const level = scene({
      duration: 10,
      obstacles,
      crowds: [{ id: "a", area: box(0, 0, 5, 5), count: 100, speed: 6 }],
    });
    const { points } = await record(level, { add: [gale], systems: { contact } });
    expect(points.filter((point) => !(point.x < 5.9) || !isWalkable(level.floors[0], point))).toEqual([]);
    expect(points.at(-1).x).toBeGreaterThan(1);
  },
);
