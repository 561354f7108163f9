/** The doorways, corridors and links of a venue in which opposing streams can block each other. */
import { addTo } from "../base/maps.ts";
import type { Point } from "../base/math/geometry.ts";
import { boundsOf } from "../base/math/region.ts";
import { axisAt, pointAlong } from "../level/venue/links.ts";
import { SegmentIndex } from "../level/venue/segments.ts";
import type { Venue } from "../level/venue/venue.ts";
import { findGaps, type Gap, isPassage, middleOf } from "./gaps.ts";

/** In anything wider, opposing streams keep lanes of their own. */
const WIDEST = 2.3;

/** A narrow goes on, in steps of this many metres, for as long as it widens by no more than `FLARE`. */
const STEP = 0.3;
const PRECISION = 0.002;
const FLARE = 0.1;
const LONGEST = 30;

/** Known narrows are looked up in cells of this many metres. */
const CELL = 4;

/** The middle of one end of a straight narrow. Its other end has the index `mouth ^ 1`. */
export interface Mouth {
  x: number;
  y: number;
  z: number;
  floor: number;
  /** The unit vector into the narrow. */
  inX: number;
  inY: number;
  width: number;
  length: number;
}

export interface Narrows {
  mouths: Mouth[];
  /** The line across each mouth. */
  index: SegmentIndex;
}

/** How far a point is past a mouth, and how far to the left of its middle line. */
export function depthIn({ x, y, inX, inY }: Mouth, atX: number, atY: number): number {
  return (atX - x) * inX + (atY - y) * inY;
}

export function offsetIn({ x, y, inX, inY }: Mouth, atX: number, atY: number): number {
  return (atY - y) * inX - (atX - x) * inY;
}

/** How far the passage keeps its width from the middle of a gap along a unit vector. */
function runOf({ walls, portals, thresholds }: Venue, gap: Gap, ux: number, uy: number): number {
  const [x, y] = middleOf(gap);
  let run = 0;
  for (let step = STEP; run < LONGEST && step > PRECISION;) {
    const [toX, toY] = [x + (run + step) * ux, y + (run + step) * uy];
    const isAsNarrow = walls.widthAcross(toX, toY, gap.z, ux, uy, gap.width + FLARE) < gap.width + FLARE;
    const isAtLink = thresholds.found
      .subarray(0, thresholds.near(toX, toY, gap.z, step))
      .some((s) => s < portals.length);
    if (!isAsNarrow || walls.clearance(toX, toY, gap.z, gap.width / 2) < gap.width / 2 - FLARE || isAtLink) step /= 2;
    else run += step;
  }
  return run;
}

function mouthsOf(gap: Gap, venue: Venue): Mouth[] {
  const { from, to, z, floor, width } = gap;
  const [ux, uy] = [(from[1] - to[1]) / width, (to[0] - from[0]) / width];
  const [x, y] = middleOf(gap);
  const runs = [runOf(venue, gap, -ux, -uy), runOf(venue, gap, ux, uy)];
  return [1, -1].map((sign, end) => {
    const [inX, inY] = [sign * ux, sign * uy];
    return { x: x - runs[end] * inX, y: y - runs[end] * inY, z, floor, inX, inY, width, length: runs[0] + runs[1] };
  });
}

function holds(mouth: Mouth, [x, y]: Point, width: number): boolean {
  const depth = depthIn(mouth, x, y);
  const isAlong = depth > -STEP && depth < mouth.length + STEP;
  return isAlong && Math.abs(offsetIn(mouth, x, y)) < 2 * FLARE && width < mouth.width + FLARE;
}

/** The narrowest gaps come first, and each takes in the others along its run. */
function findOnFloors(venue: Venue): Mouth[] {
  const found: Mouth[] = [];
  const byCell = new Map<string, Mouth[]>();
  const cellAt = (floor: number, x: number, y: number): string =>
    `${floor} ${Math.floor(x / CELL)} ${Math.floor(y / CELL)}`;
  for (const gap of findGaps(venue, WIDEST).toSorted((a, b) => a.width - b.width)) {
    const middle = middleOf(gap);
    const isKnown = byCell.get(cellAt(gap.floor, ...middle))?.some((mouth) => holds(mouth, middle, gap.width));
    if (isKnown || !isPassage(venue, gap)) continue;
    const ends = mouthsOf(gap, venue);
    found.push(...ends);
    const { minX, minY, maxX, maxY } = boundsOf([ends.map(({ x, y }): Point => [x, y])]);
    for (let x = minX - CELL; x < maxX + 2 * CELL; x += CELL)
      for (let y = minY - CELL; y < maxY + 2 * CELL; y += CELL) addTo(byCell, cellAt(gap.floor, x, y), ends[0]);
  }
  return found;
}

function findOnLinks({ floors }: Venue): Mouth[] {
  return floors.flatMap(({ link }) => {
    if (!link || link.kind === "escalator" || link.width >= WIDEST) return [];
    return [link.from, link.to].map(({ edge, z, floor }, end) => {
      const [x, y] = pointAlong(edge, 0.5);
      const [inX, inY] = axisAt(link, x, y).map((part) => (end === 0 ? part : -part));
      return { x, y, z, floor, inX, inY, width: link.width, length: link.run };
    });
  });
}

const known = new WeakMap<Venue, Narrows>();

export function narrowsOf(venue: Venue): Narrows {
  let narrows = known.get(venue);
  if (narrows) return narrows;
  const mouths = [...findOnFloors(venue), ...findOnLinks(venue)];
  const lines = mouths.map(({ x, y, z, inX, inY, width }) => ({
    from: [x - (inY * width) / 2, y + (inX * width) / 2] as const,
    to: [x + (inY * width) / 2, y - (inX * width) / 2] as const,
    z,
  }));
  known.set(venue, (narrows = { mouths, index: new SegmentIndex(lines) }));
  return narrows;
}
