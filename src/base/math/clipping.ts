/** Union, difference, intersection and offset of regions, exact to the millimetre. */
import * as clipper from "clipper2-ts";
import type { Region, Ring } from "./region.ts";

const { EndType, FillRule, JoinType } = clipper;

function toPaths(region: Region): clipper.Paths64 {
  return region.map((ring) => ring.map(([x, y]) => ({ x: Math.round(x * 1000), y: Math.round(y * 1000) })));
}

function toRegion(paths: clipper.Paths64): Region {
  return paths
    .map((path) => clipper.trimCollinear(path).map(({ x, y }) => [x / 1000, y / 1000] as const))
    .filter((ring) => ring.length >= 3);
}

/** What a polygon encloses, in either winding, closed or not. */
export function fill(polygon: Ring): Region {
  return unite([[polygon]]);
}

export function unite(regions: readonly Region[]): Region {
  return toRegion(clipper.union(toPaths(regions.flat()), FillRule.NonZero));
}

export function subtract(region: Region, cut: Region): Region {
  return toRegion(clipper.difference(toPaths(region), toPaths(cut), FillRule.NonZero));
}

export function intersect(one: Region, other: Region): Region {
  return toRegion(clipper.intersect(toPaths(one), toPaths(other), FillRule.NonZero));
}

/** Moves the outline outward, or inward for a negative distance. Corners stay sharp. */
export function grow(region: Region, distance: number): Region {
  return toRegion(clipper.inflatePaths(toPaths(region), distance * 1000, JoinType.Miter, EndType.Polygon, 4));
}

/** The strip along a line. It stops flat at the line's ends, so a gap between two strips is as drawn. */
export function thicken(line: Ring, thickness: number): Region {
  const [path] = toPaths([line]);
  const last = path[path.length - 1];
  const ends = path.length > 3 && path[0].x === last.x && path[0].y === last.y ? EndType.Joined : EndType.Butt;
  return toRegion(clipper.inflatePaths([path], thickness * 500, JoinType.Miter, ends, 4));
}

/** What a square pen of some width covers along many lines. */
export function traced(lines: readonly Ring[], width: number): Region {
  const strips = lines.map((line) =>
    clipper.inflatePaths(toPaths([line]), width * 500, JoinType.Miter, EndType.Square, 2),
  );
  return toRegion(clipper.union(strips.flat(), FillRule.NonZero));
}
