import * as fc from "fast-check";
import { expect, test } from "vitest";
import { checkLevel, createSimulation } from "../../src/index.ts";
import { drawOverlay } from "../../src/presentation/overlays.ts";
import { PRESETS } from "../../src/simulation/presets.ts";
import { BUILT_IN } from "../../src/simulation/registry.ts";
import { box, doorOf, isWalkable, run, scene, start } from "../support/scenes.ts";

const SWITCHES = BUILT_IN.systems.flatMap(({ id, always }) => (always ? [] : id));

const mixed = scene({
  duration: 12,
  walkable: [box(0, 0, 24, 6)],
  walls: [
    {
      points: [
        [14, 0],
        [14, 2.5],
      ],
    },
    {
      points: [
        [14, 3.5],
        [14, 6],
      ],
    },
  ],
  exits: [{ id: "east", polygon: box(23, 0, 24, 6) }],
  crowds: [{ id: "a", area: box(0, 0, 11, 6), count: 90, mix: { cane: 0.05 }, groups: { share: 0.3 } }],
});

test.each(Object.keys(PRESETS))("%s gives the same run after a checkpoint, and with overlays drawn", async (preset) => {
  const straight = await run(mixed, { preset, duration: 6 });
  const simulation = await start(mixed, { preset, duration: 6 });
  simulation.step(53);
  simulation.restore(simulation.checkpoint());
  for (; !simulation.done; simulation.step(7))
    for (const overlay of BUILT_IN.overlays) drawOverlay(simulation.world, overlay, 5);
  expect(simulation.summary()).toEqual(straight);
});

test.each(Object.keys(PRESETS))("%s gets a small crowd through a door", async (preset) => {
  expect((await run(scene({ walls: doorOf(1.5) }), { preset })).people.exited).toBe(20);
});

test("random levels under random switches, flipped in mid-run, lose nobody and put nobody through a wall", async () => {
  const length = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((centimetres) => centimetres / 100);
  const triangle = fc
    .tuple(length(1, 10), length(0, 6), length(0.3, 3), length(-2, 2), length(0.05, 2))
    .map(([x, y, a, b, c]) => [
      [x, y],
      [x + a, y + b],
      [x, y + c],
    ]);
  const switches = fc.record(
    Object.fromEntries(SWITCHES.map((id) => [id, id === "lattice" ? fc.nat(3).map((n) => n === 0) : fc.boolean()])),
  );
  const cases = fc.record({
    obstacles: fc.array(triangle, { maxLength: 5 }),
    count: fc.integer({ min: 1, max: 60 }),
    preset: fc.constantFrom(...Object.keys(PRESETS)),
    flips: fc.array(switches, { minLength: 4, maxLength: 4 }),
    seed: fc.nat(),
  });
  const holds = async ({ obstacles, count, preset, flips, seed }) => {
    // The strip beyond the sealed wall has no way in.
    const crowd = {
      id: "a",
      area: box(0, 0, 8, 5),
      count,
      mix: { "manual-wheelchair": 0.05, visual: 0.05 },
      groups: { share: 0.5 },
    };
    const level = scene({
      walkable: [box(0, 0, 12, 8)],
      obstacles: [...obstacles, box(0, 5, 12, 5.01)],
      crowds: [crowd],
    });
    fc.pre(checkLevel(level).problems.every(({ severity }) => severity !== "error"));
    const simulation = await createSimulation(level, { preset, seed });
    for (const systems of flips) {
      simulation.configure({ systems });
      for (let i = 0; i < 12; i++) {
        simulation.step(5);
        const people = simulation.people();
        expect(
          people.filter(
            (person) =>
              !(person.y < 5) ||
              !Number.isFinite(person.vx + person.vy + person.radius + person.load) ||
              !isWalkable(level.floors[0], person),
          ),
        ).toEqual([]);
        expect(people.length + simulation.summary().exits[0].count).toBe(count);
      }
    }
    simulation.dispose();
  };
  await fc.assert(fc.asyncProperty(cases, holds), { seed: 1, numRuns: 40, endOnFailure: true });
});
