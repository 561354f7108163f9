/** Putting doors and windows into walls, sliding them along, and taking them out. */
import type { Point } from "../../base/math/geometry.ts";
import type { Level } from "../../level/file/schema.ts";
import { bridgeFrom, liesOn } from "../../level/parts/doorways.ts";
import {
  directionOf,
  distance,
  distanceTo,
  middleOf,
  nearestOn,
  normalOf,
  plus,
  segmentsOf,
  sidesOf,
  stretchNear,
} from "../../level/plane.ts";
import { type Edge, leftOf } from "../../level/venue/links.ts";
import { add, type Edit, freeId, remove, reshape, TOUCH } from "./edits.ts";
import { groundsOn, hasGroundAt } from "./floors.ts";
import { lineOf, ownerOf, seatedIn, wallsOf } from "./rooms.ts";
import { type Thing, thingAt } from "./things.ts";
import { mend, pierce, projected } from "./wall-openings.ts";

/**
 * The sides of the rooms and walled stairwells of a floor, or of the rest of its ground, each with the floor on its
 * left.
 */
function sidesOn(level: Level, floor: number, isWalled: boolean): Edge[] {
  return groundsOn(level, floor).flatMap(({ kind, value, shapes }) =>
    (kind === "rooms" || value.door !== undefined) === isWalled ? sidesOf(shapes[0].points) : [],
  );
}

function isOuter(level: Level, floor: number, side: Edge, near: Point): boolean {
  return !hasGroundAt(level, floor, plus(nearestOn(side, near), normalOf(side), -0.03));
}

/** An edge, made longer by those that carry on from it in a straight line. */
function extended(edge: Edge, others: readonly Edge[]): Edge {
  const [x, y] = directionOf(edge);
  const along = (point: Point): number => (point[0] - edge[0][0]) * x + (point[1] - edge[0][1]) * y;
  const spans = others
    .filter((other) => other.every((end) => Math.abs(leftOf(edge, ...end)) < TOUCH))
    .map((other) => other.map(along).toSorted((a, b) => a - b));
  let [from, to] = [0, distance(...edge)];
  for (const [start, end] of spans.toSorted((a, b) => a[0] - b[0])) if (start < to + TOUCH) to = Math.max(to, end);
  for (const [start, end] of spans.toSorted((a, b) => b[1] - a[1]))
    if (end > from - TOUCH) from = Math.min(from, start);
  return [plus(edge[0], [x, y], from), plus(edge[0], [x, y], to)];
}

/** The wall within reach of a point: of a room, of the outline, or drawn. */
export function wallAt(level: Level, floor: number, at: Point, reach: number): Edge | undefined {
  const { walls = [], obstacles = [] } = level.floors[floor];
  const nearest = (edges: Edge[]): Edge | undefined =>
    edges
      .map((edge) => ({ edge, away: distanceTo(edge, at) }))
      .filter(({ edge, away }) => away <= reach && distance(...edge) > 0.01)
      .toSorted((a, b) => a.away - b.away)[0]?.edge;
  const drawn = [
    ...walls.flatMap(({ points }) => segmentsOf(points, false)),
    ...obstacles.flatMap(({ kind, polygon }) => (kind === "wall" ? sidesOf(polygon) : [])),
  ];
  const outline = sidesOn(level, floor, false).filter((side) => isOuter(level, floor, side, at));
  const side = nearest([...sidesOn(level, floor, true), ...outline]);
  const face = side ? undefined : nearest(drawn);
  if (!face) return side;
  // The inner face of an outer wall stands for that wall.
  return outline.find((each) => projected(stretchNear(face, at, 0.1), each)) ?? extended(face, drawn);
}

/** A door between two points. In an outer wall it leads to the floor just beyond, or if there is none it is an exit. */
export function addDoor(before: Level, floor: number, opening: Edge): Edit {
  const [from, to] = opening;
  const middle = middleOf(opening);
  const [room, area] = [true, false].map((isWalled) =>
    sidesOn(before, floor, isWalled).find((side) => liesOn(opening, side) && isOuter(before, floor, side, middle)),
  );
  const side = room ?? area;
  const outward = side && (stretchNear(side, middle, distance(from, to)).toReversed() as unknown as Edge);
  const bridge = outward && bridgeFrom(outward, (point) => hasGroundAt(before, floor, point));
  // A room's door finds its own way across.
  const level = bridge && !room ? add(before, floor, { kind: "walkable", value: bridge }).level : before;
  const isExit = side !== undefined && !bridge;
  const value = { id: freeId(level, isExit ? "exit" : "door"), from, to, ...(isExit && { exit: true }) };
  return add(pierce(level, floor, opening), floor, { kind: "doors", value });
}

/** A turnstile stands between its posts, and a room's wall closes by itself. */
function closed(level: Level, opening: Thing): Level {
  return opening.kind === "doors" && !opening.value.serviceTime
    ? mend(level, opening.floors[0], lineOf(opening))
    : level;
}

/** Takes things away, and closes the openings of the doors among them. */
export function removeAndClose(level: Level, things: readonly Thing[]): Level {
  return things.reduce(closed, remove(level, things));
}

/** The walls along which a door or a window can go: its room's, or else the one that it is in. */
export function tracksOf(level: Level, opening: Thing): Edge[] {
  const [line, owner] = [lineOf(opening), ownerOf(level, opening)];
  const isLongEnough = (wall: Edge): boolean => distance(...wall) >= distance(...line) - TOUCH;
  if (owner) return wallsOf(owner).filter(isLongEnough);
  const wall = wallAt(closed(level, opening), opening.floors[0], middleOf(line), 0.02);
  return wall && liesOn(line, wall) && distance(...wall) > distance(...line) + TOUCH ? [wall] : [];
}

/** Brings the middle of a door or a window as near to a point as its tracks allow. */
export function slide(before: Level, opening: Thing, tracks: readonly Edge[], to: Point): Level {
  const line = lineOf(opening);
  const own = tracks.find((wall) => liesOn(line, wall)) ?? tracks[0];
  // It leaves its own wall only for one that is clearly nearer.
  const away = (wall: Edge): number => distanceTo(wall, to) * (wall === own ? 0.25 : 1);
  const moved = seatedIn(tracks.toSorted((a, b) => away(a) - away(b))[0], line, own, to);
  const level = closed(before, opening);
  const slid = reshape(level, [thingAt(level, opening.path)!], () => moved);
  return opening.kind === "doors" ? pierce(slid, opening.floors[0], moved) : slid;
}
