/** Points in plan, in the level's own coordinates. */
import { closestShare, type Point } from "../../base/math/geometry.ts";
import { boundsOf, type Ring } from "../../base/math/region.ts";
import type { Edge } from "../../level/venue/links.ts";

export function distance([ax, ay]: Point, [bx, by]: Point): number {
  return Math.hypot(bx - ax, by - ay);
}

export function plus([x, y]: Point, [dx, dy]: Point, times = 1): Point {
  return [x + times * dx, y + times * dy];
}

/** The unit vector along an edge; east for one of no length. */
export function directionOf([a, b]: Edge): Point {
  const length = distance(a, b);
  return length > 0 ? [(b[0] - a[0]) / length, (b[1] - a[1]) / length] : [1, 0];
}

/** The unit vector to the left of an edge. */
export function normalOf(edge: Edge): Point {
  const [x, y] = directionOf(edge);
  return [-y, x];
}

export function nearestOn([a, b]: Edge, [x, y]: Point): Point {
  const along: Point = [b[0] - a[0], b[1] - a[1]];
  return plus(a, along, closestShare(x - a[0], y - a[1], ...along));
}

export function segmentsOf(points: Ring, isClosed: boolean): Edge[] {
  return points.slice(0, isClosed ? undefined : -1).map((from, i) => [from, points[(i + 1) % points.length]]);
}

export function rectangle([ax, ay]: Point, [bx, by]: Point): Point[] {
  const [west, east, south, north] = [Math.min(ax, bx), Math.max(ax, bx), Math.min(ay, by), Math.max(ay, by)];
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
}

export function middleOf(points: Ring): Point {
  const { minX, minY, maxX, maxY } = boundsOf([points]);
  return [(minX + maxX) / 2, (minY + maxY) / 2];
}

export function turned([x, y]: Point, [cx, cy]: Point, angle: number): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [cx + (x - cx) * cos - (y - cy) * sin, cy + (x - cx) * sin + (y - cy) * cos];
}

export function formatLength(metres: number): string {
  return `${Number(metres.toFixed(2))} m`;
}

export function toStep(value: number, step: number): number {
  return step > 0 ? Math.round(value / step) * step : value;
}
