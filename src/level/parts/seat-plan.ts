/**
 * Where the rows, seats and aisles of a block are. A place in it is so far along the rows from their middle, and so far
 * back.
 */
import { z } from "zod";
import type { Point } from "../../base/math/geometry.ts";
import { cos, radians, sin } from "../../base/math/portable.ts";
import type { Ring } from "../../base/math/region.ts";
import { placed, posed } from "../objects/values.ts";
import { frameOf } from "../pose.ts";

/** Metres. `depth` is that of a seat that has tipped up. They are our estimates of what is usual. */
export const SEATS = { width: 0.55, depth: 0.4, pitch: 0.95, aisle: 1.2, aisles: 2 };

export const seatingSchema = z.strictObject({
  ...placed,
  ...posed,
  rows: z.int().min(1).max(100),
  seats: z.int().min(1).max(500),
  aisles: z.union([z.int().min(0).max(50), z.array(z.int().min(0))]).optional(),
  aisleWidth: z.number().min(0.6).max(10).optional(),
  seatWidth: z.number().min(0.45).max(1.5).optional(),
  pitch: z.number().min(0.85).max(5).optional(),
  rake: z.number().min(0).max(0.6).optional(),
  curve: z.number().min(0).max(90).optional(),
  wheelchairSpaces: z.int().min(0).max(500).optional(),
});

export type LevelSeating = z.infer<typeof seatingSchema>;

/** From so far along the rows to so far. */
export type Span = readonly [number, number];

export interface SeatPlan {
  pitch: number;
  width: number;
  /** Those of one row, from the left of someone who sits in it. */
  seats: Span[];
  aisles: Span[];
  /** For each wheelchair space that fits, the first of the two seats of the front row that it takes. */
  spaces: number[];
  pointAt: (along: number, back: number) => Point;
  /** What lies in a span between some distances back. Neighbours have the same corners, even on a curve. */
  ringOf: (span: Span, backs: readonly number[]) => Ring;
  /** The distances back at which a row, its seats, and the next row begin. */
  backsOf: (row: number) => [number, number, number];
}

/** How many seats lie to the left of each aisle. A number of aisles is spread so that each serves as many seats. */
export function aislePlaces({ seats, aisles = SEATS.aisles }: LevelSeating): number[] {
  const places =
    typeof aisles === "number"
      ? Array.from({ length: aisles }, (_, k) => Math.round((seats * (k + 0.5)) / aisles))
      : aisles;
  return [...new Set(places)].filter((place) => place <= seats).toSorted((a, b) => a - b);
}

/** From both ends inward, with a companion's seat beside each. */
function spacesIn({ seats, wheelchairSpaces = 0 }: LevelSeating, aisles: readonly number[]): number[] {
  const spaces: number[] = [];
  for (let k = 0; k < seats - 1 && spaces.length < wheelchairSpaces; k++) {
    const first = k % 2 ? seats - 2 - (k >> 1) : k >> 1;
    if (!aisles.includes(first + 1) && spaces.every((other) => Math.abs(other - first) > 2)) spaces.push(first);
  }
  return spaces;
}

export function planSeats(spec: LevelSeating): SeatPlan {
  const { seatWidth = SEATS.width, aisleWidth = SEATS.aisle, pitch = SEATS.pitch, curve = 0 } = spec;
  const places = aislePlaces(spec);
  const width = spec.seats * seatWidth + places.length * aisleWidth;
  const alongAt = (seats: number, aisles: number): number => seats * seatWidth + aisles * aisleWidth - width / 2;
  const seats = Array.from({ length: spec.seats }, (_, k): Span => {
    const passed = places.filter((place) => place <= k).length;
    return [alongAt(k, passed), alongAt(k + 1, passed)];
  });
  const aisles = places.map((place, k): Span => [alongAt(place, k), alongAt(place, k + 1)]);
  const frame = frameOf(spec);
  const radius = width / radians(curve);
  const pointAt = (along: number, back: number): Point => {
    if (curve === 0) return frame([along, -back]);
    const angle = along / (radius + back);
    return frame([(radius + back) * sin(angle), radius - (radius + back) * cos(angle)]);
  };
  const breaks = curve === 0 ? [] : [...new Set([...seats, ...aisles].flat())].toSorted((a, b) => a - b);
  return {
    pitch,
    width,
    seats,
    aisles,
    spaces: spacesIn(spec, places),
    pointAt,
    ringOf([from, to], backs) {
      const between = breaks.filter((along) => along > from && along < to);
      return [
        ...backs.map((back) => pointAt(from, back)),
        ...between.map((along) => pointAt(along, backs.at(-1)!)),
        ...backs.map((back) => pointAt(to, back)).toReversed(),
        ...between.map((along) => pointAt(along, backs[0])).toReversed(),
      ];
    },
    backsOf: (row) => [row * pitch, (row + 1) * pitch - SEATS.depth, (row + 1) * pitch],
  };
}

/** The rows from one up to, but not including, another. */
export function ringOfRows({ ringOf, backsOf, width }: SeatPlan, first: number, end: number): Ring {
  const backs = Array.from({ length: end - first }, (_, k) => backsOf(first + k)).flat();
  return backs.length > 0 ? ringOf([-width / 2, width / 2], [...new Set(backs)]) : [];
}
