import { expect, test } from "vitest";
import { MOST_SEEN } from "../../src/ecs/components.ts";
import { apart, box, record, scene, standing, start } from "../support/scenes.ts";

test("people see the nearest on their side of a wall, as a look at everyone finds", async () => {
  const crowds = [{ id: "a", area: box(0, 0, 70, 6), count: 500 }];
  const level = scene({
    walkable: [box(0, 0, 70, 6)],
    walls: [
      {
        points: [
          [0, 3],
          [70, 3],
        ],
        thickness: 0.02,
      },
    ],
    crowds,
  });
  const simulation = await start(level, {
    params: { clock: { decisionInterval: 0.05 }, perception: { range: 2.5, neighbours: 9 } },
  });
  simulation.step(5);
  const people = simulation.people();
  simulation.step();
  const { count, ids } = simulation.world.components.Sight;
  for (const person of people) {
    const visible = people.filter(
      (other) => other !== person && other.y > 3 === person.y > 3 && apart(person, other) <= 2.5,
    );
    const nearest = visible.toSorted((a, b) => apart(person, a) - apart(person, b)).slice(0, 9);
    expect(new Set(ids.subarray(person.id * MOST_SEEN, person.id * MOST_SEEN + count[person.id]))).toEqual(
      new Set(nearest.map(({ id }) => id)),
    );
  }
});

const walker = standing("walker", [[1, 0.5]]);
const pathOf = async (level) => (await record(level)).tracks.get(1).map(({ x, y }) => [x, y]);

test("a crowd behind a thin wall changes nothing of a person's path", async () => {
  const parts = {
    duration: 8,
    walls: [
      {
        points: [
          [0, 1],
          [12, 1],
        ],
        thickness: 0.01,
      },
    ],
  };
  const beyond = { id: "beyond", area: box(0, 1.1, 11, 2), count: 40, reaction: 4 };
  expect(await pathOf(scene({ ...parts, crowds: [walker, beyond] }))).toEqual(
    await pathOf(scene({ ...parts, crowds: [walker] })),
  );
});

test.each([3, 16])("a crowd on a floor %d m above changes nothing of two people's jostling", async (elevation) => {
  const pair = standing("pair", [
    [1, 0.5],
    [1.2, 0.55],
  ]);
  const level = (crowds) => ({
    ...scene({ duration: 4, crowds }),
    floors: [0, elevation].map((z) => ({ id: `at ${z}`, elevation: z, walkable: [box(0, 0, 12, 6)] })),
  });
  const above = { id: "above", floor: `at ${elevation}`, area: box(0, 0, 3, 2), count: 40 };
  const [alone, below] = [await pathOf(level([pair])), await pathOf(level([pair, above]))];
  expect(below.flat()).toEqual(alone.flat().map((value) => expect.closeTo(value, 4)));
});
