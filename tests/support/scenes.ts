import { readFileSync } from "node:fs";
import { onTestFinished } from "vitest";
import { createSimulation, loadLevel } from "../../src/index.ts";

export const box = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

export const shipped = (name) => loadLevel(readFileSync(`levels/${name}.level.json`));

/** A one-floor level: a 12 × 6 room that is left at its east end, unless told otherwise. */
export function scene({ walkable = [box(0, 0, 12, 6)], obstacles = [], walls = [], ...rest }: any = {}): any {
  return {
    version: 1,
    duration: 300,
    floors: [{ id: "ground", walkable, obstacles: obstacles.map((polygon) => ({ polygon })), walls }],
    exits: [{ id: "east", polygon: box(11.5, 0, 12, 6) }],
    crowds: [{ id: "guests", area: box(0, 0, 5, 6), count: 20 }],
    ...rest,
  };
}

/** A wall across the usual room at x = 6, with a door in its middle. */
export const doorOf = (width) => [
  {
    points: [
      [6, 0],
      [6, 3 - width / 2],
    ],
  },
  {
    points: [
      [6, 3 + width / 2],
      [6, 6],
    ],
  },
];

export const standing = (id, positions, rest = {}) => ({ id, positions, speed: 1.3, ...rest });

export async function start(level, options = {}): Promise<any> {
  const simulation = await createSimulation(level, options);
  onTestFinished(() => simulation.dispose());
  return simulation;
}

export const run = async (level, options = {}) => (await start(level, options)).run();

/** Runs to the end, and gives the summary with each person's state at every step. */
export async function record(level, options = {}) {
  const simulation = await start(level, options);
  const tracks = new Map();
  for (; !simulation.done; simulation.step()) {
    for (const person of simulation.people()) {
      if (!tracks.has(person.id)) tracks.set(person.id, []);
      tracks.get(person.id).push({ ...person, time: simulation.time });
    }
  }
  return { summary: simulation.summary(), tracks, points: [...tracks.values()].flat() };
}

/** Written apart from the source's geometry, by counting turns round the point. */
export function isInPolygon(polygon, { x, y }) {
  let angle = 0;
  polygon.forEach(([ax, ay], i) => {
    const [bx, by] = polygon[(i + 1) % polygon.length];
    angle += Math.atan2((ax - x) * (by - y) - (ay - y) * (bx - x), (ax - x) * (bx - x) + (ay - y) * (by - y));
  });
  return Math.abs(angle) > 3;
}

export const isWalkable = ({ walkable, obstacles = [] }: any, point) =>
  walkable.some((polygon) => isInPolygon(polygon, point)) &&
  !obstacles.some(({ polygon }) => isInPolygon(polygon, point));

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

export const corridor = (length, width, rest) =>
  scene({
    walkable: [box(0, 0, length, width)],
    exits: [{ id: "east", polygon: box(length - 0.5, 0, length, width) }],
    ...rest,
  });
export const user = (type, position, rest = {}) => ({ id: type, positions: [position], mix: { [type]: 1 }, ...rest });

/** One of the scenes under tests/scenes, each of which once went wrong. */
export const fault = (name): any => loadLevel(readFileSync(`tests/scenes/${name}.level.json`));

export const exitTimes = (tracks) => [...tracks].toSorted(([a], [b]) => a - b).map(([, track]) => track.at(-1).time);
export const spread = (values) => Math.max(...values) - Math.min(...values);

/** Rooms of 6 × 6 m at each end of a passage, with an exit in each far wall. */
export function twoRooms(width, length, crowds) {
  return scene({
    walkable: [box(0, 0, 6, 6), box(6, 3 - width / 2, 6 + length, 3 + width / 2), box(6 + length, 0, 12 + length, 6)],
    exits: [
      { id: "east", polygon: box(11.5 + length, 0, 12 + length, 6) },
      { id: "west", polygon: box(0, 0, 0.5, 6) },
    ],
    crowds,
  });
}
