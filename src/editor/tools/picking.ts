/** What is under a pointer, and the handles of what is selected. */
import type { Point } from "../../base/math/geometry.ts";
import { boundsOf, contains, signedArea } from "../../base/math/region.ts";
import { pointAlong } from "../../level/venue/links.ts";
import { distance, nearestOn, segmentsOf } from "../model/plane.ts";
import { pointsOf, type Thing } from "../model/things.ts";
import { type Pointer, REACH } from "./snapping.ts";

export interface Handle {
  at: Point;
  form: "corner" | "side" | "turn";
  part: number;
  /** The corner, or the first corner of the side. */
  index: number;
}

/** Lines and dots win over areas, and small areas over large ones. Infinity is a miss. */
function rankOf({ kind, shapes, value }: Thing, { at, pixel }: Pointer): number {
  const reach = REACH * pixel * 0.75 + (kind === "walls" ? Number(value.thickness ?? 0.2) / 2 : 0);
  return Math.min(
    ...shapes.map(({ points, form }) => {
      const nearest = form === "dots" ? points : segmentsOf(points, form === "ring").map((side) => nearestOn(side, at));
      const away = nearest.reduce((least, point) => Math.min(least, distance(point, at)), Infinity);
      if (form !== "ring") return away < reach ? away - reach - (kind === "walls" ? 0 : 1) : Infinity;
      return away < reach / 2 || contains([points], ...at)
        ? Math.abs(signedArea(points)) + (kind === "walkable" ? 1e9 : 0)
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
  const turn: Handle = { at: [(minX + maxX) / 2, maxY + 26 * pixel], form: "turn", part: 0, index: 0 };
  if (selected.length > 1) return [turn];
  const own = selected[0].parts.flatMap(({ points, form }, part) => [
    ...points.map((at, index): Handle => ({ at, form: "corner", part, index })),
    ...(form === "ring" || selected[0].kind === "links" ? segmentsOf(points, form === "ring") : []).flatMap(
      (side, index): Handle[] =>
        distance(...side) > 3 * REACH * pixel ? [{ at: pointAlong(side, 0.5), form: "side", part, index }] : [],
    ),
  ]);
  return [...own, turn];
}

export function handleAt(selected: readonly Thing[], { at, pixel }: Pointer): Handle | undefined {
  return handlesOf(selected, pixel)
    .filter((handle) => distance(handle.at, at) < REACH * pixel)
    .toSorted((a, b) => distance(a.at, at) - distance(b.at, at))[0];
}
