/** What is under a pointer, and the handles of what is selected. */
import type { Point } from "../../base/math/geometry.ts";
import { boundsOf, contains, scanRows, signedArea } from "../../base/math/region.ts";
import type { Kind } from "../../level/contents.ts";
import { distance, distanceTo, middleOf, nearestOn, plus, segmentsOf } from "../../level/plane.ts";
import { pointAlong } from "../../level/venue/links.ts";
import { isOpening, pointsOf, type Thing } from "../model/things.ts";
import { type Pointer, REACH } from "./snapping.ts";

export interface Handle {
  at: Point;
  form: "corner" | "side" | "turn";
  slot: number;
  /** The corner, or the first corner of the side. */
  index: number;
}

/** What lies under everything else on it, and what lies under that. */
const UNDER: Partial<Record<Kind, number>> = { rooms: 1e8, walkable: 1e9 };

/** Where a room's name is written. It is a grip, whatever stands there. */
export function nameSpotOf({ shapes: [{ points }] }: Thing): Point {
  const [x, y] = middleOf(points);
  const [from, to] = scanRows([points], y, 1, 1)[0];
  return contains([points], x, y) || to === undefined ? [x, y] : [(from + to) / 2, y];
}

export function isOnName(thing: Thing, { at, pixel }: Pointer): boolean {
  if (thing.kind !== "rooms") return false;
  const [x, y] = plus(at, nameSpotOf(thing), -1);
  return (
    Math.abs(x) < (6 + 3.3 * Math.min(32, String(thing.value.id).length)) * pixel &&
    Math.abs(y) < 9 * pixel &&
    contains([thing.shapes[0].points], ...at)
  );
}

/** The index of the side of a thing that is under a pointer, or −1. */
export function sideAt({ slots: [{ points, form }] }: Thing, { at, pixel }: Pointer): number {
  const sides = form === "ring" || form === "line" ? segmentsOf(points, form === "ring") : [];
  return sides.findIndex((side) => distanceTo(side, at) < REACH * pixel);
}

/** Lines and dots win over areas, and small areas over large ones. Infinity is a miss. */
function rankOf(thing: Thing, pointer: Pointer): number {
  const [{ kind, shapes, value }, { at, pixel }] = [thing, pointer];
  if (isOnName(thing, pointer)) return 0;
  const reach = REACH * pixel * 0.75 + (kind === "walls" ? Number(value.thickness ?? 0.2) / 2 : 0);
  return Math.min(
    Infinity,
    ...shapes.map(({ points, form }) => {
      const nearest = form === "dots" ? points : segmentsOf(points, form === "ring").map((side) => nearestOn(side, at));
      const away = nearest.reduce((least, point) => Math.min(least, distance(point, at)), Infinity);
      if (form !== "ring") return away < reach ? away - reach - (kind === "walls" ? 0 : 1) : Infinity;
      return away < reach / 2 || contains([points], ...at)
        ? Math.abs(signedArea(points)) + (UNDER[kind] ?? 0)
        : Infinity;
    }),
  );
}

export function pick(things: readonly Thing[], pointer: Pointer): Thing | undefined {
  return things
    .map((thing) => ({ thing, rank: rankOf(thing, pointer) }))
    .filter(({ rank }) => rank < Infinity)
    .toSorted((a, b) => a.rank - b.rank)[0]?.thing;
}

/** One thing has handles on its corners and sides. Any selection has one to turn it by. */
export function handlesOf(selected: readonly Thing[], pixel: number): Handle[] {
  const all = pointsOf(selected);
  if (all.length === 0) return [];
  const { minX, maxX, maxY } = boundsOf([all]);
  const turn: Handle = { at: [(minX + maxX) / 2, maxY + 26 * pixel], form: "turn", slot: 0, index: 0 };
  if (selected.length > 1 || selected[0].slots[0].form === "pose") return [turn];
  const own = selected[0].slots.flatMap(({ points, form }, slot) => [
    ...points.map((at, index): Handle => ({ at, form: "corner", slot, index })),
    ...(form === "ring" || selected[0].kind === "links" ? segmentsOf(points, form === "ring") : []).flatMap(
      (side, index): Handle[] =>
        distance(...side) > 3 * REACH * pixel ? [{ at: pointAlong(side, 0.5), form: "side", slot, index }] : [],
    ),
  ]);
  return isOpening(selected[0]) ? own : [...own, turn];
}

export function handleAt(selected: readonly Thing[], { at, pixel }: Pointer): Handle | undefined {
  return handlesOf(selected, pixel)
    .filter((handle) => distance(handle.at, at) < REACH * pixel)
    .toSorted((a, b) => distance(a.at, at) - distance(b.at, at))[0];
}
