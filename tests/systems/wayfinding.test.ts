import { expect, test } from "vitest";
import { checkLevel } from "../../src/index.ts";
import { Inspector } from "../../src/presentation/inspector.ts";
import { drawOverlay } from "../../src/presentation/overlays.ts";
import { graphOverlay, routeOverlay } from "../../src/systems/wayfinding/route-overlays.ts";
import { apart, box, fault, mean, record, run, scene, standing, start } from "../support/scenes.ts";

const walked = (track) => track.slice(1).reduce((sum, point, i) => sum + apart(point, track[i]), 0);
const wallAt = (x, ...stretches) =>
  stretches.map(([from, to]) => ({
    points: [
      [x, from],
      [x, to],
    ],
  }));
const opensAt = (at, ...later) => ({ open: false, schedule: [{ at, open: true }, ...later] });

/** A door 10 m ahead and the exit 10 m behind it, with a way round of 2 × √(10² + 26²) = 56 m. */
const shortcut = (door, rest = {}) =>
  scene({
    walkable: [box(0, 0, 22, 30)],
    walls: wallAt(11, [0, 1], [3, 28]),
    doors: [{ id: "door", from: [11, 1], to: [11, 3], ...door }],
    exits: [{ id: "out", polygon: box(21, 0, 22, 3) }],
    crowds: [standing("a", [[1, 2]])],
    ...rest,
  });

test.each([
  ["timed-door-yoyo", 65],
  ["turnstile-cost-ignored", 15],
])("%s is over within %d s", async (name, seconds) => {
  expect((await run(fault(`routes/${name}`))).evacuationSeconds).toBeLessThan(seconds);
});

test("nobody climbs back up a stair against a moving queue", async () => {
  const simulation = await start(fault("routes/climb-back-up-stair"));
  const lowest = new Map();
  let climbed = 0;
  for (; !simulation.done; simulation.step(10)) {
    for (const { id, z } of simulation.people()) {
      lowest.set(id, Math.min(z, lowest.get(id) ?? z));
      climbed = Math.max(climbed, z - lowest.get(id));
    }
  }
  expect(climbed).toBeLessThan(0.5);
  expect(simulation.summary().people.exited).toBe(90);
});

test.each([
  ["waits for a door that opens in 25 s", opensAt(25), 20, 25 + 10 / 1.3],
  ["goes round one that opens in 50 s", opensAt(50), 56, 56 / 1.3],
  [
    "goes round one that will have shut again",
    opensAt(2, { at: 5, open: false }, { at: 90, open: true }),
    56,
    56 / 1.3,
  ],
])("someone %s, and never wavers", async (_, door, metres, seconds) => {
  const { tracks, summary } = await record(shortcut(door));
  expect(Math.abs(walked(tracks.get(1)) - metres)).toBeLessThan(2);
  expect(Math.abs(summary.evacuationSeconds - seconds)).toBeLessThan(2.5);
});

test("a timetable counts from rooms away", async () => {
  const level = shortcut(opensAt(120), {
    walls: [...wallAt(11, [0, 1], [3, 28]), ...wallAt(5, [0, 1], [3, 20], [22, 30])],
  });
  level.doors.push({ id: "south", from: [5, 1], to: [5, 3] }, { id: "north", from: [5, 20], to: [5, 22] });
  const { points } = await record(level);
  expect(points.find(({ x }) => x > 5).y).toBeGreaterThan(20);
});

test("a door that only ever shuts comes as a surprise", async () => {
  const { points } = await record(shortcut({ schedule: [{ at: 5, open: false }] }));
  expect(points.find(({ time }) => time >= 5)).toMatchObject({ x: expect.closeTo(7, -0.3), y: expect.closeTo(2, 0) });
});

test("those who wait for a door leave it clear", async () => {
  const simulation = await start(
    shortcut(opensAt(18), {
      crowds: [{ id: "a", area: box(0, 0, 4, 4), count: 16 }],
      walls: wallAt(11, [0, 1], [3, 30]),
    }),
  );
  simulation.step(350);
  const people = simulation.people();
  expect(people.filter(({ x, y }) => x > 7 && y > 1.1 && y < 2.9)).toEqual([]);
  expect(people.filter(({ x }) => x > 7).length).toBeGreaterThan(8);
  expect(simulation.run().people.exited).toBe(16);
});

test("those whom a door that opens briefly will not get through go round", async () => {
  const door = opensAt(10, { at: 13, open: false }, { at: 200, open: true });
  const { evacuationSeconds } = await run(shortcut(door, { crowds: [{ id: "a", area: box(0, 0, 4, 4), count: 24 }] }));
  expect(evacuationSeconds).toBeLessThan(85);
});

test("a gate line is shared by the rates of its turnstiles", async () => {
  const gates = [1, 3, 5];
  const level = scene({
    walls: wallAt(8, [0, 0.65], [1.35, 2.65], [3.35, 4.65], [5.35, 6]),
    doors: gates.map((y, i) => ({ id: `gate ${i}`, from: [8, y - 0.35], to: [8, y + 0.35], serviceTime: i ? 3 : 9 })),
    lines: gates.map((y, i) => ({ id: `gate ${i}`, from: [8.1, y - 0.35], to: [8.1, y + 0.35] })),
    crowds: [{ id: "a", area: box(0, 0, 4, 2), count: 21 }],
  });
  const runs = await Promise.all([1, 2, 3, 4].map((seed) => run(level, { seed })));
  // At best 3, 9 and 9 of them, in 27 s and the walk.
  expect(Math.max(...runs.map(({ lines }) => lines[0].count))).toBeLessThanOrEqual(4);
  expect(mean(runs.map(({ evacuationSeconds }) => evacuationSeconds))).toBeLessThan(27 + 12 / 1.3 + 9);
});

test("a lone walker crosses the seams of tiles without a kink", async () => {
  const level = scene({
    walkable: [box(0, 0, 90, 50)],
    exits: [{ id: "far", polygon: box(86, 41, 87, 42) }],
    crowds: [standing("a", [[2, 6]])],
  });
  const { points } = await record(level);
  const strides = points.filter((_, i) => i % 20 === 0).slice(2);
  const degrees = strides
    .slice(1)
    .map(({ x, y }, i) => (Math.atan2(y - strides[i].y, x - strides[i].x) * 180) / Math.PI);
  expect(Math.max(...degrees.slice(1, -3).map((each, i) => Math.abs(each - degrees[i])))).toBeLessThan(2);
  expect(walked(points)).toBeLessThan(1.002 * Math.hypot(84, 35));
});

/** 900 people who cross a field whose routes are renewed only every few seconds. */
const field = scene({
  walkable: [box(0, 0, 90, 40)],
  exits: [{ id: "east", polygon: box(89, 0, 90, 40) }],
  crowds: [{ id: "a", area: box(0, 0, 18, 40), count: 900, reaction: { min: 0, max: 6 } }],
});

test("in the open a crowd stays spread, and goes the same after a checkpoint", async () => {
  const simulation = await start(field);
  simulation.step(320);
  const checkpoint = simulation.checkpoint();
  simulation.step(40);
  const people = simulation.people();
  const strips = Array.from({ length: 36 }, (_, i) => people.filter(({ y }) => Math.floor(y) === i + 2).length);
  // People placed at random would give a variance as great as the mean, and ropes several times that.
  expect(mean(strips.map((count) => (count - mean(strips)) ** 2)) / mean(strips)).toBeLessThan(1);
  simulation.restore(checkpoint);
  simulation.step(40);
  expect(simulation.people()).toEqual(people);
});

test("the overlay and the inspector show a route with its wait, and change nothing", async () => {
  const [watched, alone] = [await start(shortcut(opensAt(25))), await start(shortcut(opensAt(25)))];
  watched.step(20);
  const [wait] = new Inspector(watched, 1).portrait()!.waits;
  expect(wait).toEqual({ id: "door", seconds: expect.closeTo(25 - 10 / 1.3, -0.3) });
  const { lines } = drawOverlay(watched.world, routeOverlay, 1);
  const xs = lines.filter((_, i) => i % 7 === 3);
  expect(Math.max(...xs)).toBeCloseTo(21, 0);
  expect(drawOverlay(watched.world, graphOverlay, 0).lines.length / 7).toBeGreaterThan(40);
  expect(watched.run().hash).toBe(alone.run().hash);
});

test("a level with too many goals for its area is refused", () => {
  const waypoints = Array.from({ length: 600 }, (_, i) => ({ id: `stall ${i}`, polygon: box(i, 1, i + 1, 2) }));
  const crowds = [standing("a", [[1, 5]], { route: waypoints.map(({ id }) => id) })];
  const { problems } = checkLevel(scene({ walkable: [box(0, 0, 1000, 1000)], waypoints, crowds }));
  expect(problems[0].message).toMatch(/make for 601 exits, waypoints and refuges; .* the limit is 500$/);
});

test("in a large venue the news of a shut door reaches the waypoints in turn, and everyone in the end", async () => {
  const waypoints = Array.from({ length: 400 }, (_, i) => ({ id: `stall ${i}`, polygon: box(20, 1, 21, 3) }));
  const crowds = [0, 399].map((i) => standing(`to ${i}`, [[1, i ? 2.5 : 1.5]], { route: [`stall ${i}`] }));
  const level = shortcut({ schedule: [{ at: 1, open: false }] }, { waypoints, crowds });
  level.floors[0].walkable.push(box(0, 30, 100, 130));
  const simulation = await start(level);
  const areTurned = () => [1, 2].map((id) => simulation.world.components.Route.y[id] > 0.5);
  simulation.step(30);
  expect(areTurned()).toEqual([true, false]);
  const checkpoint = simulation.checkpoint();
  simulation.step(50);
  expect(areTurned()).toEqual([true, true]);
  const people = simulation.people();
  simulation.restore(checkpoint);
  simulation.step(50);
  expect(simulation.people()).toEqual(people);
});
