import { expect, test } from "vitest";
import { checkLevel } from "../../../src/index.ts";
import { narrowsOf } from "../../../src/navigation/narrows.ts";
import { drawOverlay } from "../../../src/presentation/overlays.ts";
import { openVenue } from "../../../src/simulation/checking/check.ts";
import { turnsOverlay } from "../../../src/systems/models/turn-taking/overlay.ts";
import {
  apart,
  box,
  corridor,
  exitTimes,
  fault,
  record,
  run,
  scene,
  standing,
  start,
  twoRooms,
  user,
} from "../../support/scenes.ts";

const opposed = (east, west, length = 0.2) => [
  { id: "eastward", area: box(1, 0, 5.5, 6), count: east, exits: ["east"] },
  { id: "westward", area: box(6.5 + length, 0, 11 + length, 6), count: west, exits: ["west"] },
];

/** Who crossed the middle of a door at x = 6.1, in order. */
const passings = (tracks) =>
  [...tracks.values()]
    .map((track) => track.find(({ x }) => x < 6.1 !== track[0].x < 6.1))
    .toSorted((a, b) => a.time - b.time);

test.each([
  [0.9, 0.2],
  [1.3, 5],
])("a passage %d m wide and %d m long is one narrow, with a mouth at each end", (width, length) => {
  const { mouths } = narrowsOf(openVenue(twoRooms(width, length, [])).venue);
  const near = (value) => expect.closeTo(value, 1);
  expect(mouths.toSorted((a, b) => a.x - b.x)).toMatchObject([
    { x: near(6), y: near(3), inX: near(1), width: near(width), length: near(length) },
    { x: near(6 + length), y: near(3), inX: near(-1) },
  ]);
});

test.each([
  ["wedge-gap-060", 60, [2, 9]],
  ["wedge-wheelchair-door-100", 80, [3]],
  ["jam-in-gap-043", 60, [3, 7]],
  ["wheelchairs-head-on", 40, [1]],
  ["gridlock-55", 900, [55]],
  ["gridlock-133", 900, [133]],
  ["gridlock-149", 900, [149]],
])("%s is empty within %d s, on the seeds that locked up", async (name, limit, seeds) => {
  for (const seed of seeds)
    expect((await run(fault(`crowds/${name}`), { seed })).evacuationSeconds ?? Infinity).toBeLessThan(limit);
});

test("two crowds pass a 0.8 m door in batches, and neither waits longer than a turn and its clearing", async () => {
  const { tracks, summary } = await record(twoRooms(0.8, 0.2, opposed(20, 20)));
  const passed = passings(tracks);
  const changes = passed.filter(({ crowd }, i) => i > 0 && crowd !== passed[i - 1].crowd);
  expect(summary.people.exited).toBe(40);
  expect(changes.length).toBeGreaterThanOrEqual(2);
  expect(changes.length).toBeLessThan(12);
  expect(Math.max(...changes.map(({ time }, i) => time - (changes[i - 1] ?? passed[0]).time))).toBeLessThan(8 + 4 + 3);
});

test("one person gets through against a stream of forty before half of it has passed", async () => {
  const crowds = [opposed(40, 0)[0], standing("lone", [[9, 3]], { exits: ["west"], reaction: 2 })];
  const passed = passings((await record(twoRooms(0.8, 0.2, crowds))).tracks);
  expect(passed.findIndex(({ crowd }) => crowd === "lone")).toBeLessThan(20);
});

test("those who wait leave the door's lane clear, and the overlay shows whose turn it is", async () => {
  const simulation = await start(twoRooms(0.8, 0.2, opposed(12, 12)));
  simulation.step(140);
  const { lines } = drawOverlay(simulation.world, turnsOverlay, 0);
  const way = Math.sign(lines[3] - lines[0]);
  const waiting = simulation
    .people()
    .filter(({ crowd, x }) => crowd === (way > 0 ? "westward" : "eastward") && way * (x - 6.1) > 0);
  expect(Math.abs(lines[3] - lines[0])).toBeCloseTo(1.2);
  expect(waiting.length).toBeGreaterThan(6);
  expect(waiting.filter(({ x, y }) => Math.abs(x - 6.1) < 1.5 && Math.abs(y - 3) < 0.35)).toEqual([]);
});

test("of two wheelchair users who meet in a long corridor, one backs out through its door, and nobody is pushed", async () => {
  const level = twoRooms(1.3, 10, [
    user("manual-wheelchair", [8, 3], { exits: ["east"] }),
    user("motorized-wheelchair", [14, 3], { exits: ["west"] }),
  ]);
  const jambs = [6, 15.8].flatMap((x) => [box(x, 2.3, x + 0.2, 2.55), box(x, 3.45, x + 0.2, 3.7)]);
  level.floors[0].obstacles = jambs.map((polygon) => ({ polygon }));
  const { summary, points } = await record(level);
  expect(summary.evacuationSeconds).toBeLessThan(45);
  expect(summary.peakLoad).toBeLessThan(300);
  expect(points.some(({ id, x }) => (id === 1 ? x < 6 : x > 16))).toBe(true);
});

test("someone with their back to a dead end is let out", async () => {
  const level = scene({
    walkable: [box(0, 0, 6, 6), box(6, 2.5, 12, 3.5)],
    exits: [{ id: "west", polygon: box(0, 0, 0.5, 6) }],
    waypoints: [{ id: "desk", polygon: box(11.4, 2.5, 12, 3.5) }],
    crowds: [
      user("motorized-wheelchair", [8, 3], { route: ["desk"] }),
      standing(
        "friends",
        [
          [7, 3],
          [6.4, 3],
        ],
        { route: ["desk"] },
      ),
      user("manual-wheelchair", [11.4, 3]),
    ],
  });
  expect((await run(level)).evacuationSeconds ?? Infinity).toBeLessThan(90);
});

test("someone who sits in a row is waited for, and not shoved", async () => {
  const { tracks, summary } = await record(fault("crowds/standing-person-shoved"));
  const sitting = tracks.get(1).filter(({ time }) => time < 99);
  expect(Math.max(...sitting.map((point) => apart(point, sitting[0])))).toBeLessThan(0.4);
  expect(summary.people.exited).toBe(8);
});

test("those who wait behind someone who sits are not called stuck", async () => {
  expect((await run(fault("crowds/standing-person-shoved"), { duration: 90 })).stuck).toEqual([]);
});

test("a stream passes someone who stands in a corridor, and leaves them in their place", async () => {
  const crowds = [
    standing("still", [[8, 0.7]], { reaction: 40 }),
    { id: "stream", area: box(0, 0, 6, 1.4), count: 20 },
  ];
  const { tracks, summary } = await record(corridor(14, 1.4, { duration: 39, crowds }));
  expect(summary.people.exited).toBe(20);
  expect(Math.max(...tracks.get(1).map((point) => apart(point, { x: 8, y: 0.7 })))).toBeLessThan(0.4);
});

test("a floor and a stair merge about evenly (Boyce, Purser and Shields)", async () => {
  const times = exitTimes((await record(fault("crowds/stair-merge-ratio"))).tracks);
  const [floor, stair] = [times.slice(0, 50), times.slice(50)];
  const during = (list) =>
    list.filter((time) => time >= Math.min(...stair) && time <= Math.min(Math.max(...floor), Math.max(...stair)))
      .length;
  expect(during(floor) / during(times)).toBeGreaterThan(0.38);
  expect(during(floor) / during(times)).toBeLessThan(0.65);
});

test("the order in which people take their turns makes no difference", async () => {
  const level = twoRooms(
    0.9,
    2,
    opposed(15, 15, 2).map((crowd) => ({ ...crowd, mix: { "manual-wheelchair": 0.15 } })),
  );
  const reversing = (id, phase) => ({
    id,
    phase,
    summary: "",
    params: {},
    run: ({ deciding }) => deciding.ids.set(deciding.ids.subarray(0, deciding.count).toReversed()),
  });
  const hashWith = async (add) => (await run(level, { duration: 25, add })).hash;
  expect(await hashWith([reversing("there", "decide"), reversing("back", "steer")])).toBe(await hashWith([]));
});

test("a level that sets heuristic.giveWayAfter still opens, and the value goes to its successor", async () => {
  const level = scene({ model: { params: { heuristic: { giveWayAfter: 4 } } } });
  expect(checkLevel(level).problems).toEqual([]);
  expect((await start(level)).settings.params["turn-taking"].giveWayAfter).toBe(4);
  expect(checkLevel(scene({ model: { params: { heuristic: { giveWayAfter: 99 } } } })).problems).toHaveLength(1);
});
