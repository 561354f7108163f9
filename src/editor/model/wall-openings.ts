/**
 * Walls that were drawn as lines or as obstacles. Unlike a room's, they are cut when a door goes in, and mended when it
 * goes.
 */
import { fill, intersect, subtract } from "../../base/math/clipping.ts";
import type { Point } from "../../base/math/geometry.ts";
import { closestPoint, contains, signedArea } from "../../base/math/region.ts";
import { corner } from "../../base/math/rounded.ts";
import { setIn } from "../../base/paths.ts";
import type { Level } from "../../level/file/schema.ts";
import type { LevelFloor } from "../../level/objects/floors.ts";
import { bridgeFrom } from "../../level/parts/doorways.ts";
import { chained, distance, middleOf, normalOf, plus, segmentsOf, stripBeside } from "../../level/plane.ts";
import { type Edge, leftOf, overlapOf, without } from "../../level/venue/links.ts";
import { TOUCH } from "./edits.ts";

type Wall = NonNullable<LevelFloor["walls"]>[number];

/** Lines this close beside each other are the two faces of one wall. */
const FACES = 0.6;

function withList<Key extends "walls" | "obstacles">(
  level: Level,
  floor: number,
  key: Key,
  list: LevelFloor[Key],
): Level {
  return setIn(level, ["floors", floor, key], list?.length ? list : undefined);
}

/** An opening, moved sideways onto a line that runs beside it as a face of the same wall. */
export function projected(opening: Edge, face: Edge): Edge | undefined {
  const [from, to] = opening.map((end) => plus(end, normalOf(face), -leftOf(face, ...end)));
  const [near, far] = [distance(from, opening[0]), distance(to, opening[1])];
  return near <= FACES && Math.abs(near - far) < 0.02 && distance(from, to) > TOUCH && overlapOf([from, to], face)
    ? [from, to]
    : undefined;
}

/** Takes an opening out of every line of the wall that it is in, and closes the hollow between two lines with jambs. */
function cutLines(level: Level, floor: number, opening: Edge): Level {
  const cuts: { at: Edge; wall: Wall }[] = [];
  const walls = (level.floors[floor].walls ?? []).flatMap((wall) => {
    const before = cuts.length;
    const kept = segmentsOf(wall.points, false)
      .filter((segment) => distance(...segment) > 0)
      .flatMap((segment) => {
        const at = projected(opening, segment);
        if (at) cuts.push({ at, wall });
        return at ? without(segment, [at]) : [segment];
      });
    if (cuts.length === before) return [wall];
    return chained(kept).map((points, i) =>
      setIn({ ...wall, points: points.map(corner) }, ["id"], i === 0 ? wall.id : undefined),
    );
  });
  if (cuts.length === 0) return level;
  const faces = cuts.toSorted((a, b) => leftOf(opening, ...a.at[0]) - leftOf(opening, ...b.at[0]));
  const [first, last] = [faces[0], faces.at(-1)!];
  const jambs = [0, 1].map((end) => ({ points: [first.at[end], last.at[end]].map(corner), thickness: 0.02 }));
  return withList(level, floor, "walls", [...walls, ...(distance(first.at[0], last.at[0]) > 0.02 ? jambs : [])]);
}

/** Takes an opening through the obstacles that are walls, as an import has them. */
function cutObstacles(level: Level, floor: number, opening: Edge): Level {
  const obstacles = level.floors[floor].obstacles?.flatMap((obstacle) => {
    if (obstacle.kind !== "wall") return [obstacle];
    const isPast = (point: Point): boolean => !contains([obstacle.polygon], ...point);
    const ways = [opening, opening.toReversed() as unknown as Edge].filter(
      (edge) => !isPast(plus(middleOf(edge), normalOf(edge), 0.01)),
    );
    const gaps = ways.flatMap((edge) => fill(bridgeFrom(edge, isPast) ?? stripBeside(edge, 0, 0)));
    if (intersect(fill(obstacle.polygon), gaps).length === 0) return [obstacle];
    const pieces = subtract(fill(obstacle.polygon), gaps).filter((ring) => signedArea(ring) > 1e-4);
    return pieces.map((ring, i) =>
      setIn({ ...obstacle, polygon: ring.map(corner) }, ["id"], i === 0 ? obstacle.id : undefined),
    );
  });
  return withList(level, floor, "obstacles", obstacles);
}

export function pierce(level: Level, floor: number, opening: Edge): Level {
  return cutObstacles(cutLines(level, floor, opening), floor, opening);
}

/** Without the corners at which it goes straight on. */
function straightened(points: readonly Point[]): [number, number][] {
  const isStraight = (point: Point, i: number): boolean =>
    i > 0 && i < points.length - 1 && Math.abs(leftOf([points[i - 1], points[i + 1]], ...point)) < TOUCH;
  return points.filter((point, i) => !isStraight(point, i)).map(([x, y]) => [x, y]);
}

/** Closes the gap that a door has between two walls. Where those are lines, they become one. */
export function mend(level: Level, floor: number, opening: Edge): Level {
  const { walls = [], obstacles = [] } = level.floors[floor];
  const endingAt = (end: Point): { wall: Wall; points: Point[] } | undefined =>
    walls
      .flatMap((wall) => [wall.points, wall.points.toReversed()].map((points) => ({ wall, points })))
      .find(
        ({ points }) => distance(points.at(-1)!, end) < TOUCH && Math.abs(leftOf(opening, ...points.at(-2)!)) < 0.05,
      );
  const [before, after] = opening.map(endingAt);
  if (before && after) {
    const onward = before.wall === after.wall ? [before.points[0]] : after.points.toReversed();
    const joined = { ...before.wall, points: straightened([...before.points, ...onward]) };
    return withList(
      level,
      floor,
      "walls",
      walls.flatMap((wall) => (wall === before.wall ? [joined] : wall === after.wall ? [] : [wall])),
    );
  }
  const isAtWall = (end: Point): boolean =>
    walls.some(({ points }) => points.some((point) => distance(point, end) < TOUCH)) ||
    obstacles.some(({ kind, polygon }) => kind === "wall" && closestPoint([polygon], ...end, { x: 0, y: 0 }) < 0.05);
  const { thickness, height } = (before ?? after)?.wall ?? {};
  const piece = {
    points: opening.map(corner),
    ...(thickness !== undefined && { thickness }),
    ...(height && { height }),
  };
  return opening.every(isAtWall) ? withList(level, floor, "walls", [...walls, piece]) : level;
}
