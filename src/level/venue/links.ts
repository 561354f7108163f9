/** Stairs, ramps and escalators: sloping strips, and the openings by which they join their floors. */
import { distanceToSegment, type Point } from "../../base/math/geometry.ts";
import { hypot } from "../../base/math/portable.ts";
import { type Ring, selfCrossing, signedArea } from "../../base/math/region.ts";
import type { Segment } from "./segments.ts";

export type Edge = readonly [Point, Point];

/** Edges this close to each other are the same line. */
const TOLERANCE = 0.006;

/** A sloping wall is cut into level pieces that rise by no more than this. */
const PIECE_RISE = 0.6;

export const LINK_KINDS = ["stairs", "ramp", "escalator"] as const;

const ESCALATOR_SPEED = 0.5;

export interface LinkEnd {
  floor: number;
  z: number;
  /** With the link on its left. */
  edge: Edge;
}

export interface Link {
  id: string;
  kind: (typeof LINK_KINDS)[number];
  from: LinkEnd;
  to: LinkEnd;
  /** Anticlockwise: the `from` edge, then the `to` edge. */
  corners: Ring;
  /** The unit vector in plan from one end to the other, and the distance. */
  axis: Point;
  run: number;
  /** Rise over run from `from` to `to`; negative downwards. */
  grade: number;
  /** The shorter of the two edges. */
  width: number;
  /** An escalator's speed along its slope. */
  speed: number;
}

export function lengthOf([[ax, ay], [bx, by]]: Edge): number {
  return hypot(bx - ax, by - ay);
}

export function pointAlong([[ax, ay], [bx, by]]: Edge, share: number): Point {
  return [ax + share * (bx - ax), ay + share * (by - ay)];
}

/** How far a point lies to the left of an edge's line. */
export function leftOf(edge: Edge, x: number, y: number): number {
  const a = edge[0];
  const b = edge[1];
  return ((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])) / hypot(b[0] - a[0], b[1] - a[1]);
}

/** The strip between two edges, whichever way round each was written. */
export function stripBetween([a, b]: Edge, [c, d]: Edge): Ring {
  const ring = selfCrossing([a, b, c, d]) ? [a, b, d, c] : [a, b, c, d];
  return signedArea(ring) > 0 ? ring : [ring[1], ring[0], ring[3], ring[2]];
}

export function compileLink(
  { id, kind, speed = ESCALATOR_SPEED }: Pick<Link, "id" | "kind"> & { speed?: number },
  from: LinkEnd,
  to: LinkEnd,
): Link {
  const corners = stripBetween(from.edge, to.edge);
  const edges: Edge[] = [
    [corners[0], corners[1]],
    [corners[2], corners[3]],
  ];
  const [start, end] = edges.map((edge) => pointAlong(edge, 0.5));
  const run = lengthOf([start, end]);
  const axis: Point = [(end[0] - start[0]) / run, (end[1] - start[1]) / run];
  return {
    id,
    kind,
    from: { ...from, edge: edges[0] },
    to: { ...to, edge: edges[1] },
    corners,
    axis,
    run,
    grade: (to.z - from.z) / run,
    width: Math.min(...edges.map(lengthOf)),
    speed,
  };
}

export function heightOn({ from, to }: Link, x: number, y: number): number {
  const behind = Math.max(0, leftOf(from.edge, x, y));
  return from.z + ((to.z - from.z) * behind) / (behind + Math.max(0, leftOf(to.edge, x, y)));
}

export function sideWallsOf({ corners, from, to }: Link): Segment[] {
  const pieces = Math.max(1, Math.ceil(Math.abs(to.z - from.z) / PIECE_RISE));
  const side = (edge: Edge, first: number, last: number): Segment[] =>
    Array.from({ length: pieces }, (_, k) => ({
      from: pointAlong(edge, k / pieces),
      to: pointAlong(edge, (k + 1) / pieces),
      z: first + ((last - first) * (k + 0.5)) / pieces,
    }));
  return [...side([corners[1], corners[2]], from.z, to.z), ...side([corners[3], corners[0]], to.z, from.z)];
}

/** The stretch of `edge` that runs along `other`, as shares of its length. */
export function overlapOf(edge: Edge, other: Edge): [number, number] | undefined {
  const [[ax, ay], [bx, by]] = edge;
  const length = lengthOf(edge);
  const shares = other.map(([x, y]) => ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / (length * length));
  const stretch: [number, number] = [Math.max(0, Math.min(...shares)), Math.min(1, Math.max(...shares))];
  const isOnOther = (share: number): boolean =>
    distanceToSegment(...pointAlong(edge, share), ...other[0], ...other[1]) < TOLERANCE;
  return (stretch[1] - stretch[0]) * length > TOLERANCE && stretch.every(isOnOther) ? stretch : undefined;
}

/** What is left of an edge without the stretches that run along some others. */
export function without(edge: Edge, others: readonly Edge[]): Edge[] {
  const cuts = others
    .map((other) => overlapOf(edge, other))
    .filter((cut) => cut !== undefined)
    .toSorted((a, b) => a[0] - b[0]);
  if (cuts.length === 0) return [edge];
  const kept: Edge[] = [];
  let reached = 0;
  for (const [start, end] of [...cuts, [1, 1]]) {
    if ((start - reached) * lengthOf(edge) > TOLERANCE) kept.push([pointAlong(edge, reached), pointAlong(edge, start)]);
    reached = Math.max(reached, end);
  }
  return kept;
}
