/**
 * The plans of stairwells. Points are to the right of the middle of the entrance and ahead of it, and each turns right.
 */
import type { Point } from "../../base/math/geometry.ts";
import { cos, sin } from "../../base/math/portable.ts";
import type { Ring } from "../../base/math/region.ts";
import { boxOf } from "../plane.ts";
import type { Bend, Edge } from "../venue/links.ts";

/** Round a stairwell, for the half of a wall that stands on its outline, and between two flights, for their rails. */
const MARGIN = 0.1;
const GAP = 0.24;

/** A spiral's least inner radius, and how far it turns from floor to floor. */
const NEWEL = 0.3;
const SWEEP = 1.5 * Math.PI;

/** A stretch from one turn to the next. */
export interface Leg {
  length: number;
  /** The line across it, so far along its middle. */
  rung(along: number): Edge;
  /** For each metre along it. */
  bend?: Bend;
}

/** Floor at an end of the flights, and the side by which it is entered. */
export interface Landing {
  ring: Ring;
  mouth: Edge;
}

export interface Fold {
  /** All that is not level with a floor. */
  core: Ring;
  foot: Landing;
  head: Landing;
  /** On a floor between two others, the way from the head of one storey's flights to the foot of the next. */
  passage?: Ring;
  legs: Leg[];
  /** The landings between the legs. */
  turns: Ring[];
}

export interface Sizes {
  width: number;
  /** Of each leg, and of a landing. */
  length: number;
  depth: number;
  /** The floors lie over each other, so that one landing can be both foot and head. */
  isStacked: boolean;
}

function line(x0: number, y0: number, x1: number, y1: number): Edge {
  return [
    [x0, y0],
    [x1, y1],
  ];
}

/** A leg between two distances to the right, that sets out ahead (1) or back (−1). */
function legAhead(left: number, right: number, start: number, way: number, length: number): Leg {
  return { length, rung: (along) => line(left, start + way * along, right, start + way * along) };
}

function frontLanding(left: number, right: number, depth: number): Landing {
  return { ring: boxOf(left, 0, right, depth), mouth: line(left, 0, right, 0) };
}

function straight({ width, length, depth }: Sizes): Fold {
  const [half, start] = [width / 2 + MARGIN, depth + MARGIN];
  const back = 2 * start + length;
  return {
    core: boxOf(-half, start, half, start + length),
    foot: frontLanding(-half, half, start),
    head: { ring: boxOf(-half, start + length, half, back), mouth: line(-half, back, half, back) },
    passage: boxOf(half, 0, half + width + MARGIN, back),
    legs: [legAhead(-width / 2, width / 2, start, 1, length)],
    turns: [],
  };
}

function ell({ width, length, depth }: Sizes): Fold {
  const [half, start] = [width / 2 + MARGIN, depth + MARGIN];
  const [turn, end] = [start + length, width / 2 + length];
  const [near, far] = [turn - MARGIN, turn + width + MARGIN];
  return {
    core: [...line(-half, start, half, start), ...line(half, near, end, near), ...line(end, far, -half, far)],
    foot: frontLanding(-half, half, start),
    head: { ring: boxOf(end, near, end + start, far), mouth: line(end + start, near, end + start, far) },
    passage: boxOf(half, 0, end + start, near),
    legs: [
      legAhead(-width / 2, width / 2, start, 1, length),
      { length, rung: (along) => line(width / 2 + along, turn + width, width / 2 + along, turn) },
    ],
    turns: [boxOf(-width / 2, turn, width / 2, turn + width)],
  };
}

function switchback({ width, length, depth, isStacked }: Sizes): Fold {
  const [outer, start] = [width + GAP / 2, depth + MARGIN];
  const [half, turn] = [outer + MARGIN, start + length];
  return {
    core: boxOf(-half, start, half, turn + depth + MARGIN),
    foot: frontLanding(-half, isStacked ? half : 0, start),
    head: frontLanding(isStacked ? -half : 0, half, start),
    legs: [legAhead(-outer, -GAP / 2, start, 1, length), legAhead(outer, GAP / 2, turn, -1, length)],
    turns: [boxOf(-outer, turn, outer, turn + depth)],
  };
}

function spiral({ width, length, isStacked }: Sizes): Fold {
  const middle = Math.max(length / SWEEP, width / 2 + NEWEL);
  const [inner, outer] = [middle - width / 2, middle + width / 2];
  const centre: Point = [0, outer + MARGIN];
  const at = (radius: number, share: number): Point => {
    const angle = 1.25 * Math.PI - share * SWEEP;
    return [radius * cos(angle), centre[1] + radius * sin(angle)];
  };
  const [rim, hub] = [at(outer + MARGIN, 1), at(inner, 1)];
  const side = (sign: number): Ring => [
    [sign * rim[0], 0],
    [sign * rim[0], rim[1]],
    [sign * hub[0], hub[1]],
  ];
  const landing = (left: number, right: number): Landing => ({
    ring: [...side(right), ...side(left).toReversed()],
    mouth: line(left * rim[0], 0, right * rim[0], 0),
  });
  return {
    core: [at(inner, 0), ...Array.from({ length: 37 }, (_, k) => at(outer + MARGIN, k / 36)), hub],
    foot: landing(-1, isStacked ? 1 : 0),
    head: landing(isStacked ? -1 : 0, 1),
    legs: [
      {
        length: SWEEP * middle,
        rung: (along) => [at(outer, along / (SWEEP * middle)), at(inner, along / (SWEEP * middle))],
        bend: { centre, sweep: -1 / middle },
      },
    ],
    turns: [],
  };
}

/** Each shape, with the number of legs that share a storey's rise. */
export const FOLDS = {
  straight: { legs: 1, plan: straight },
  L: { legs: 2, plan: ell },
  switchback: { legs: 2, plan: switchback },
  spiral: { legs: 1, plan: spiral },
};

export type StairShape = keyof typeof FOLDS;
export const STAIR_SHAPES = Object.keys(FOLDS) as [StairShape, ...StairShape[]];
