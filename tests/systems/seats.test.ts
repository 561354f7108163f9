import { expect, test } from "vitest";
import { apart, box, record, scene, start } from "../support/scenes.ts";

/** Rows of ten seats that face north, from x = 2.65 m, with one aisle at their east end. */
const hall = (crowds, seating = {}) =>
  scene({
    walkable: [box(0, 0, 12, 10)],
    exits: [{ id: "east", polygon: box(11.5, 7, 12, 10) }],
    seating: [{ id: "stalls", at: [6, 6], rows: 4, seats: 10, aisles: [10], rake: 0.3, ...seating }],
    crowds: crowds.map((crowd, k) => ({ id: `crowd-${k}`, seating: "stalls", ...crowd })),
  });

async function seated(level, seed = 1) {
  const simulation = await start(level, { seed });
  simulation.step();
  return simulation.people();
}

test("people stay seated until they have reacted and got up, then leave along their row and down the aisle", async () => {
  const { tracks, summary } = await record(hall([{ reaction: 5 }]));
  expect(summary.people).toMatchObject({ total: 40, exited: 40 });
  for (const [first, ...rest] of tracks.values()) {
    expect(rest.filter((point) => point.time < 7 && apart(point, first) > 0)).toEqual([]);
    // Whoever is above the floor and not in the aisle is in their own row.
    expect(rest.filter(({ x, z }) => x < 8.15 && z > 0 && z !== first.z)).toEqual([]);
  }
});

test("those who leave first pass the knees of those who still sit", async () => {
  const { tracks } = await record(hall([{ share: 0.5 }, { share: 0.5, reaction: 60 }]));
  const lastOf = (crowd) =>
    Math.max(...[...tracks.values()].flatMap((track) => (track[0].crowd === crowd ? track.at(-1).time : [])));
  expect(lastOf("crowd-0")).toBeLessThan(40);
  expect(lastOf("crowd-1")).toBeGreaterThan(62);
});

test("a share of the seats is taken, others with another seed, and no seat twice", async () => {
  const taken = await Promise.all(
    [1, 2].map(async (seed) => new Set((await seated(hall([{ share: 0.6 }]), seed)).map(({ x, y }) => `${x} ${y}`))),
  );
  expect(taken.map(({ size }) => size)).toEqual([24, 24]);
  expect(taken[0]).not.toEqual(taken[1]);
});

test("pairs sit side by side", async () => {
  const people = await seated(hall([{ count: 20, groups: { share: 1, size: 2 } }]));
  // At the end of a row, the next seat is the one behind.
  for (let k = 0; k < 20; k += 2) expect(apart(people[k], people[k + 1])).toBeLessThan(0.96);
});

test("wheelchair users take the spaces, those with a roller walker the front row, and all get out with their groups", async () => {
  const level = hall([{ mix: { "roller-walker": 0.08 }, groups: { share: 1, size: 4 } }], { wheelchairSpaces: 2 });
  const aided = (await seated(level)).filter(({ type }) => type !== "none");
  expect(aided.map(({ type, z }) => [type, z]).toSorted()).toEqual([
    ...Array.from({ length: 2 }, () => ["manual-wheelchair", 0]),
    ...Array.from({ length: 3 }, () => ["roller-walker", 0]),
  ]);
  expect((await record(level)).summary.people).toMatchObject({ total: 38, exited: 38 });
});

test("a run goes on from a checkpoint as it did, while some sit and some get up", async () => {
  const simulation = await start(hall([{ reaction: { min: 0, max: 8 } }]));
  simulation.step(100);
  const checkpoint = simulation.checkpoint();
  const straight = simulation.run();
  simulation.restore(checkpoint);
  expect(simulation.run()).toEqual(straight);
});
