// Random halls, and the ways through them worked out apart from the source's geometry.
import * as fc from "fast-check";
import { box, scene } from "./scenes.ts";

const between = (least, most) => fc.integer({ min: 100 * least, max: 100 * most }).map((value) => value / 100);
const turn = ([x, y], angle) => [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
const sides = (polygon) => polygon.map((corner, i) => [corner, polygon[(i + 1) % polygon.length]]);
const cross = ([ax, ay], [bx, by], [x, y]) => (bx - ax) * (y - ay) - (by - ay) * (x - ax);
const holds = (polygon, point) => sides(polygon).every(([a, b]) => cross(a, b, point) >= 0);

function toSegment([x, y], [ax, ay], [bx, by]) {
  const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1);
  const share = Math.max(0, Math.min(1, along));
  return Math.hypot(x - ax - share * (bx - ax), y - ay - share * (by - ay));
}

function separation([a, b], [c, d]) {
  if (cross(a, b, c) * cross(a, b, d) < 0 && cross(c, d, a) * cross(c, d, b) < 0) return 0;
  return Math.min(toSegment(a, c, d), toSegment(b, c, d), toSegment(c, a, b), toSegment(d, a, b));
}

function gapBetween(one, other) {
  if (holds(one, other[0]) || holds(other, one[0])) return 0;
  return Math.min(...sides(one).flatMap((side) => sides(other).map((each) => separation(side, each))));
}

/**
 * A hall at any angle, to be crossed from west to east, with turned blocks and with partitions that have two gaps.
 * Some gaps have doors, and the larger halls are tiled. The first two solids are its long walls.
 */
export const mazes = fc
  .record({
    length: between(20, 70),
    depth: between(6, 30),
    angle: between(0, 6),
    width: between(0.4, 0.8),
    startShare: between(0.1, 0.9),
    blocks: fc.array(fc.tuple(between(0, 1), between(0, 1), between(0.2, 3), between(0.2, 3), between(0, 3)), {
      maxLength: 6,
    }),
    partitions: fc.array(
      fc.tuple(between(0.05, 0.4), between(0.3, 1.2), between(0.6, 0.8), between(0.3, 1), fc.boolean()),
      { minLength: 1, maxLength: 3 },
    ),
  })
  .map(({ length, depth, angle, width, startShare, blocks, partitions }) => {
    const solids = [box(0, -1, length, 0), box(0, depth, length, depth + 1)];
    const doors: any[] = [];
    for (const [i, [low, lowWidth, high, highWidth, hasDoors]] of partitions.entries()) {
      const x = 4 + ((length - 8) * (i + 1)) / (partitions.length + 1);
      const ys = [
        -0.5,
        low * depth,
        low * depth + lowWidth,
        high * depth + 0.1,
        high * depth + 0.1 + highWidth,
        depth + 0.5,
      ];
      for (const k of [0, 2, 4]) solids.push(box(x, ys[k], x + 0.2, ys[k + 1]));
      for (const k of hasDoors ? [1, 3] : [])
        doors.push({
          id: `door-${i}-${k}`,
          from: turn([x + 0.1, ys[k]], angle),
          to: turn([x + 0.1, ys[k + 1]], angle),
        });
    }
    for (const [u, v, halfX, halfY, spin] of blocks) {
      const corners = box(-halfX, -halfY, halfX, halfY).map((corner) => turn(corner, spin));
      solids.push(corners.map(([x, y]) => [x + 7 + u * (length - 14), y + v * depth]));
    }
    const start = [1, startShare * depth];
    const placed = (polygon) => polygon.map((corner) => turn(corner, angle));
    const level = scene({
      walkable: [placed(box(0, 0, length, depth))],
      obstacles: solids.slice(2).map(placed),
      doors,
      exits: [{ id: "east", polygon: placed(box(length - 0.5, 0, length, depth)) }],
      crowds: [{ id: "walker", positions: [turn(start, angle)], speed: 1.3 }],
    });
    const gaps = solids.map((one) => solids.map((other) => gapBetween(one, other)));
    return { level, width, solids, gaps, start, finish: length - 0.5 - width / 2 };
  })
  // Levels are rounded to millimetres, and the search below cuts corners a little, so a gap that just fits tells nothing.
  .filter(({ gaps, width }) => gaps.flat().every((gap) => Math.abs(gap - width) > 0.015));

/** A disc gets through unless a chain of solids, each closer to the next than its width, joins the long walls. */
export function isPassable({ gaps, width }) {
  const chain = new Set([0]);
  for (const solid of chain) for (const [other, gap] of gaps[solid].entries()) if (gap < width) chain.add(other);
  return !chain.has(1);
}

/** A little less than the shortest way of a disc, by A* over points on circles round the corners. */
export function shortestWay({ solids, width, start, finish }) {
  const walls = solids.flatMap(sides);
  const isClear = (from, to) =>
    walls.every(
      (wall) =>
        Math.min(wall[0][0], wall[1][0]) - width > Math.max(from[0], to[0]) ||
        Math.max(wall[0][0], wall[1][0]) + width < Math.min(from[0], to[0]) ||
        separation([from, to], wall) > 0.49 * width,
    );
  const rounds = solids
    .slice(2)
    .flat()
    .flatMap(([x, y]) =>
      Array.from({ length: 16 }, (_, k) => turn([width / 2, 0], (k * Math.PI) / 8)).map(([dx, dy]) => [x + dx, y + dy]),
    );
  const open = [start, ...rounds.filter((point) => isClear(point, point))].map((at, i) => ({
    at,
    cost: i ? Infinity : 0,
  }));
  for (;;) {
    const hopes = open.map((each) => each.cost - each.at[0]);
    const [{ at, cost }] = open.splice(hopes.indexOf(Math.min(...hopes)), 1);
    if (cost === Infinity || isClear(at, [finish, at[1]])) return cost + finish - at[0];
    for (const other of open) {
      const through = cost + Math.hypot(other.at[0] - at[0], other.at[1] - at[1]);
      if (through < other.cost && isClear(at, other.at)) other.cost = through;
    }
  }
}
