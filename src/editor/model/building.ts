import { crossingShare, type Point } from "../../base/math/geometry.ts";
import { boundsOf, contains, type Ring, signedArea } from "../../base/math/region.ts";
import { corner } from "../../base/math/rounded.ts";
import { setIn } from "../../base/paths.ts";
import type { Level } from "../../level/file/schema.ts";
import type { LevelLink } from "../../level/objects/links.ts";
import { type Edge, pointAlong, without } from "../../level/venue/links.ts";
import { add, type Edit, freeId, type Loose } from "./edits.ts";
import { directionOf, distance, nearestOn, normalOf, plus, rectangle, segmentsOf } from "./plane.ts";
import { thingsOn } from "./things.ts";

/** What the drawing tools make that is more than one shape: rooms, doors, links, lifts and rows of seats. */

/** How far outside an edge it is tested whether there is floor. */
const PROBE = 0.01;
const PORCH = { depth: 2, margin: 1, exit: 0.5 };
/** A door bridges a gap between two floor areas up to this wide. */
const THICKEST_WALL = 1;
const LIFT_DOOR = 1.1;
const SEAT_DEPTH = 0.45;

function isOnFloor(level: Level, floor: number, point: Point): boolean {
  return level.floors[floor].walkable.some((polygon) => contains([polygon], ...point));
}

function sidesOf(ring: Ring): Edge[] {
  return segmentsOf(signedArea(ring) < 0 ? ring.toReversed() : ring, true).filter((side) => distance(...side) > 0);
}

/** The stretches of a side that have floor just to their right. */
function stretchesBesideFloor(level: Level, floor: number, side: Edge): Edge[] {
  const [a, b] = side.map((end) => plus(end, normalOf(side), -PROBE));
  const crossings = level.floors[floor].walkable
    .flatMap((polygon) => segmentsOf(polygon, true))
    .map(([c, d]) => crossingShare(...a, ...b, ...c, ...d));
  const cuts = [0, ...crossings.filter((share) => share > 0).toSorted((x, y) => x - y), 1];
  const bare = cuts
    .slice(1)
    .flatMap((to, i): Edge[] =>
      to > cuts[i] && !isOnFloor(level, floor, pointAlong([a, b], (cuts[i] + to) / 2))
        ? [[pointAlong(side, cuts[i]), pointAlong(side, to)]]
        : [],
    );
  return without(side, bare);
}

/** Joins stretches that follow on from each other into lines, so that walls have closed corners. */
function chained(stretches: readonly Edge[]): Point[][] {
  const lines: Point[][] = [];
  const endsAt = (point: Point): boolean => lines.length > 0 && distance(lines.at(-1)!.at(-1)!, point) < PROBE;
  for (const [from, to] of stretches) {
    if (endsAt(from)) lines.at(-1)!.push(to);
    else lines.push([from, to]);
  }
  if (lines.length > 1 && endsAt(lines[0][0])) lines.unshift([...lines.pop()!, ...lines.shift()!.slice(1)]);
  return lines;
}

/** A floor area, with walls wherever it meets or lies on the floor that is there. Elsewhere its outline is wall anyway. */
export function addRoom(level: Level, floor: number, outline: Ring): Edit {
  const standing = thingsOn(level, floor)
    .filter(({ kind }) => kind === "walls" || kind === "doors")
    .flatMap(({ parts }) => segmentsOf(parts[0].points, false));
  const stretches = sidesOf(outline)
    .flatMap((side) => stretchesBesideFloor(level, floor, side))
    .flatMap((stretch) => without(stretch, standing))
    .filter((stretch) => distance(...stretch) > 2 * PROBE);
  const lines = chained(stretches);
  return add(
    level,
    floor,
    { kind: "walkable", value: outline },
    ...lines.map((points): Loose => ({ kind: "walls", value: { points } })),
  );
}

/** The stretch of an edge that has a width and is centred as near as it can be to a point. */
function openingIn(edge: Edge, near: Point, width: number): Edge {
  const length = distance(...edge);
  const start = Math.max(0, Math.min(length - width, distance(edge[0], nearestOn(edge, near)) - width / 2));
  return [plus(edge[0], directionOf(edge), start), plus(edge[0], directionOf(edge), Math.min(length, start + width))];
}

/** Takes an opening out of every wall that runs along it. */
function cutWalls(level: Level, floor: number, opening: Edge): Level {
  const walls = level.floors[floor].walls?.flatMap((wall) => {
    const segments = segmentsOf(wall.points, false).filter((segment) => distance(...segment) > 0);
    if (segments.every((segment) => without(segment, [opening])[0] === segment)) return [wall];
    const lines = chained(segments.flatMap((segment) => without(segment, [opening])));
    return lines.map((points, i) =>
      setIn({ ...wall, points: points.map(corner) }, ["id"], i === 0 ? wall.id : undefined),
    );
  });
  return setIn(level, ["floors", floor, "walls"], walls?.length ? walls : undefined);
}

/** A door between two points. It cuts the walls that it lies on. */
export function addDoor(level: Level, floor: number, [from, to]: Edge): Edit {
  return add(cutWalls(level, floor, [from, to]), floor, {
    kind: "doors",
    value: { id: freeId(level, "door"), from, to },
  });
}

/** The opening that a door would take in the wall or outline within reach of a point. The floor is on its left. */
export function doorwayAt(
  level: Level,
  floor: number,
  at: Point,
  width: number,
  reach: number,
): { opening: Edge; side?: Edge } | undefined {
  const { walls = [], walkable } = level.floors[floor];
  const nearest = (edges: Edge[]): Edge | undefined =>
    edges
      .map((edge) => ({ edge, away: distance(nearestOn(edge, at), at) }))
      .filter(({ edge, away }) => away <= reach && distance(...edge) > PROBE)
      .toSorted((a, b) => a.away - b.away)[0]?.edge;
  const isOuter = (edge: Edge): boolean => !isOnFloor(level, floor, plus(nearestOn(edge, at), normalOf(edge), -PROBE));
  const side = nearest(walkable.flatMap(sidesOf).filter(isOuter));
  const edge = side ?? nearest(walls.flatMap(({ points }) => segmentsOf(points, false)));
  return edge && { opening: openingIn(edge, at, width), side };
}

/** A door in a wall. In the outline it leads to the floor beyond, or if there is none to a new porch with an exit. */
export function addDoorway(level: Level, floor: number, { opening, side }: { opening: Edge; side?: Edge }): Edit {
  if (!side) return addDoor(level, floor, opening);
  const out = (edge: Edge, from: number, to: number): Point[] =>
    [
      [0, from],
      [0, to],
      [1, to],
      [1, from],
    ].map(([end, depth]) => plus(edge[end], normalOf(side), -depth));
  const beyond = Array.from({ length: 20 }, (_, i) => ((i + 1) * THICKEST_WALL) / 20).find((depth) =>
    opening.every((end) => isOnFloor(level, floor, plus(end, normalOf(side), -depth))),
  );
  if (beyond !== undefined)
    return addDoor(add(level, floor, { kind: "walkable", value: out(opening, 0, beyond) }).level, floor, opening);
  const front = openingIn(side, pointAlong(opening, 0.5), distance(...opening) + 2 * PORCH.margin);
  const porch = addRoom(level, floor, out(front, 0, PORCH.depth)).level;
  const exit = { id: freeId(level, "exit"), polygon: out(front, PORCH.depth - PORCH.exit, PORCH.depth) };
  return addDoor(add(porch, floor, { kind: "exits", value: exit }).level, floor, opening);
}

/** The two edges of a strip of some width, from its centre line. */
export function edgesAcross(line: Edge, width: number): Edge[] {
  return line.map((end) => [plus(end, normalOf(line), width / 2), plus(end, normalOf(line), -width / 2)]);
}

export function addLink(
  level: Level,
  kind: LevelLink["kind"],
  floors: [number, number],
  line: Edge,
  width: number,
): Edit {
  const [from, to] = edgesAcross(line, width).map((edge, end) => ({ floor: level.floors[floors[end]].id, edge }));
  return add(level, floors[0], { kind: "links", value: { id: freeId(level, kind), kind, from, to } });
}

/** A door in the middle of each side of a shaft. */
export function liftDoorsOf(shaft: Ring): Edge[] {
  return sidesOf(shaft).map((side) => openingIn(side, pointAlong(side, 0.5), LIFT_DOOR));
}

/** A lift whose door is on the side that has floor in front of it on most floors. */
export function addLift(level: Level, floors: number[], polygon: Ring): Edit {
  const landings = (door: Edge): number =>
    floors.filter((floor) => isOnFloor(level, floor, plus(pointAlong(door, 0.5), normalOf(door), -1.5))).length;
  const [door] = liftDoorsOf(polygon).toSorted((a, b) => landings(b) - landings(a));
  const value = { id: freeId(level, "lift"), polygon, door, floors: floors.map((floor) => level.floors[floor].id) };
  return add(level, floors[0], { kind: "lifts", value });
}

/** Rows that fill a box and run along its longer side. */
export function seatRows(box: Ring, pitch: number): Ring[] {
  const { minX, minY, maxX, maxY } = boundsOf([box]);
  const isAcross = maxX - minX >= maxY - minY;
  const [start, end] = isAcross ? [minY, maxY] : [minX, maxX];
  return Array.from(
    { length: Math.max(1, Math.min(500, Math.floor((end - start - SEAT_DEPTH) / pitch + 1.001))) },
    (_, row) => {
      const [near, far] = [start + row * pitch, start + row * pitch + SEAT_DEPTH];
      return isAcross ? rectangle([minX, near], [maxX, far]) : rectangle([near, minY], [far, maxY]);
    },
  );
}
