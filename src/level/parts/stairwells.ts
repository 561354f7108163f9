/** Stairs or a ramp over any number of floors, with their landings. */
import { z } from "zod";
import { fill, grow, subtract, unite } from "../../base/math/clipping.ts";
import { areaOf, contains, type Ring } from "../../base/math/region.ts";
import { error, type Finding, isError, quote } from "../../base/problems.ts";
import { checkServed } from "../objects/floors.ts";
import { type ElevationOf, type IdsOf, POSE } from "../objects/kind.ts";
import { id, posed } from "../objects/values.ts";
import { distance, middleOf, stretchNear, stripBeside } from "../plane.ts";
import { frameOf } from "../pose.ts";
import type { Edge, PartSurface } from "../venue/links.ts";
import { HEADROOM } from "../venue/sizes.ts";
import { IN_WALL } from "./doorways.ts";
import { type Fold, FOLDS, type Landing, type Leg, STAIR_SHAPES } from "./folds.ts";
import { definePart } from "./kind.ts";
import { type Layout, written } from "./layout.ts";

/**
 * Rise over run, the most rise without a landing, and the least depth of one. A ramp's are those of the 1991 ADA
 * Standards, 4.8.
 */
export const FLIGHTS = {
  stairs: { slope: 0.6, rise: 3.6, landing: 1.2, width: 1.2 },
  ramp: { slope: 1 / 12, rise: 0.76, landing: 1.55, width: 1.6 },
};

/** What is assumed until there is a second floor, and the most that one storey may rise. */
export const STOREY = 3;
const MOST_RISE = 30;
const SHORTEST_FLIGHT = 0.5;

const schema = z.strictObject({
  id,
  floors: z.array(id).min(1, "needs at least one floor"),
  ...posed,
  shape: z.enum(STAIR_SHAPES).optional(),
  kind: z.enum(["stairs", "ramp"]).optional(),
  turn: z.enum(["left", "right"]).optional(),
  width: z.number().min(0.6).max(20).optional(),
  slope: z.number().min(0.02).max(1).optional(),
  door: z.number().min(0.6).max(20).optional(),
});

export type LevelStairwell = z.infer<typeof schema>;

interface StairPlan extends Fold {
  /** From the lowest up. */
  floors: string[];
  rises: number[];
  /** The depth of a landing. */
  depth: number;
  isStacked: boolean;
  place: (points: Ring) => Ring;
}

function flightsIn(rise: number, { kind = "stairs" }: LevelStairwell): number {
  return Math.max(1, Math.ceil(rise / FLIGHTS[kind].rise - 1e-6));
}

/** Its legs are as long as the tallest storey needs. */
function planStairwell(spec: LevelStairwell, elevationOf: ElevationOf): StairPlan {
  const { shape = "switchback", kind = "stairs", turn = "right" } = spec;
  const { width = FLIGHTS[kind].width, slope = FLIGHTS[kind].slope } = spec;
  const floors = spec.floors.toSorted((a, b) => elevationOf(a) - elevationOf(b));
  const rises = floors.slice(1).map((floor, i) => elevationOf(floor) - elevationOf(floors[i]));
  const rise = Math.min(MOST_RISE, rises.length > 0 ? Math.max(...rises) : STOREY) / FOLDS[shape].legs;
  const depth = Math.max(shape === "straight" ? 0 : width, FLIGHTS[kind].landing);
  const flights = flightsIn(rise, spec);
  const run = Math.max(SHORTEST_FLIGHT, Math.ceil((20 * rise) / flights / slope - 1e-6) / 20);
  const isStacked = rises.every((each) => each >= HEADROOM);
  const frame = frameOf(spec);
  return {
    ...FOLDS[shape].plan({ width, depth, isStacked, length: flights * run + (flights - 1) * depth }),
    floors,
    rises,
    depth,
    isStacked,
    place: (points) => points.map(([right, ahead]) => frame([turn === "right" ? right : -right, ahead])),
  };
}

/**
 * What it adds to one of its floors, counted from the lowest. The core lies within that floor's walls, and is cut out
 * again.
 */
function groundOn({ core, foot, head, passage, floors, isStacked, place }: StairPlan, storey: number): Ring {
  const [isFirst, isLast] = [storey === 0, storey > 0 && storey === floors.length - 1];
  const rings = [
    (isStacked || isFirst) && core,
    !isLast && foot.ring,
    !isFirst && head.ring,
    !isFirst && !isLast && passage,
  ];
  return place(unite(rings.map((ring) => (ring ? fill(ring) : [])))[0]);
}

function outlines(spec: LevelStairwell, elevationOf: ElevationOf): Ring[] {
  const { core, foot, head, passage, floors, place } = planStairwell(spec, elevationOf);
  const rings = [core, foot.ring, head.ring, ...(passage && floors.length > 2 ? [passage] : [])];
  return unite(rings.map(fill)).map(place);
}

/** The part of a leg between two distances along it. */
function ringBetween(leg: Leg, from: number, to: number): Ring {
  const pieces = leg.bend ? 4 : 1;
  const rungs = Array.from({ length: pieces + 1 }, (_, k) => leg.rung(from + ((to - from) * k) / pieces));
  return [...rungs.map(([left]) => left), ...rungs.map(([, right]) => right).toReversed()];
}

function surfaceOf({ id: name, kind }: LevelStairwell, storey: number): PartSurface {
  return { id: name, kind: kind === "ramp" ? kind : "stairwell", storey };
}

function layFlights(spec: LevelStairwell, plan: StairPlan, layout: Layout, lower: number, upper: number): void {
  const { kind = "stairs", turn = "right" } = spec;
  const { legs, turns, depth, place } = plan;
  const part = surfaceOf(spec, lower);
  const rise = layout.heightOf(upper) - layout.heightOf(lower);
  const each = flightsIn(rise / legs.length, spec);
  let below = lower;
  for (let flight = 0; flight < legs.length * each; flight++) {
    const [k, nth] = [Math.floor(flight / each), flight % each];
    const leg = legs[k];
    const run = (leg.length - (each - 1) * depth) / each;
    const [start, end] = [nth * (run + depth), nth * (run + depth) + run];
    const landing: Ring | undefined = nth < each - 1 ? ringBetween(leg, end, end + depth) : turns[k];
    const height = layout.heightOf(lower) + (rise * (flight + 1)) / (legs.length * each);
    const above = landing ? layout.addSurface(part, height, [place(landing)]) : upper;
    layout.addFlight(
      part,
      kind,
      [below, above],
      [place(leg.rung(start)), place(leg.rung(end))],
      leg.bend && {
        centre: place([leg.bend.centre])[0],
        sweep: (turn === "right" ? 1 : -1) * leg.bend.sweep * run,
      },
    );
    below = above;
  }
}

/** With a door it is a room of its own. Without, it opens the wall of a room that it is built on to. */
function layEntrance(
  spec: LevelStairwell,
  layout: Layout,
  floor: number,
  ground: Ring,
  { ring, mouth }: Landing,
): void {
  const name = layout.floors[floor].id;
  if (spec.door !== undefined) {
    const [from, to] = written(stretchNear(mouth, middleOf(mouth), Math.min(spec.door, distance(...mouth) - 0.2)));
    layout.rooms.push({ floor, polygon: ground });
    layout.add("doors", { id: `${spec.id}-${name}`, floor: name, from, to });
  } else if (!layout.rooms.some((room) => room.floor === floor && contains([room.polygon], ...middleOf(ring))))
    layout.openings.push({ floor, ring: stripBeside(mouth, -IN_WALL, IN_WALL) });
}

function lay(spec: LevelStairwell, layout: Layout): void {
  const plan = planStairwell(spec, layout.elevationOf);
  const { core, foot, head, place, isStacked } = plan;
  const floors = plan.floors.map((name) => layout.indexOf(name));
  const region = outlines(spec, layout.elevationOf).flatMap(fill);
  const [base, top] = [layout.heightOf(floors[0]), layout.heightOf(floors.at(-1)!)];
  layout.bulks.push({ source: layout.source, name: `stairwell ${quote(spec.id)}`, region, base, top });
  for (const floor of layout.storeys.filter((each) => !floors.includes(each)))
    if (layout.heightOf(floor) > base - HEADROOM && layout.heightOf(floor) < top + HEADROOM)
      layout.floors[floor].voids.push({ region, isOpen: true });
  for (const [storey, floor] of floors.entries()) {
    // Floors that are not stacked cannot overlap, so each gives way to the other's landing.
    const taken = [core, ...(isStacked ? [] : [(storey === 0 ? head : foot).ring])];
    const ground = groundOn(plan, storey);
    const { ring, mouth } = storey > 0 && storey === floors.length - 1 ? head : foot;
    layout.floors[floor].walkable.push(written(ground));
    layout.floors[floor].voids.push({ region: unite(taken.map((each) => fill(place(each)))), isOpen: storey > 0 });
    layEntrance(spec, layout, floor, ground, { ring: place(ring), mouth: place(mouth) as Edge });
    if (storey > 0) layFlights(spec, plan, layout, floors[storey - 1], floor);
  }
  // Until there is a floor for it to reach, it ends at a landing of its own.
  if (floors.length === 1)
    layFlights(
      spec,
      plan,
      layout,
      floors[0],
      layout.addSurface(surfaceOf(spec, floors[0]), base + STOREY, [place(head.ring)]),
    );
}

function* check(spec: LevelStairwell, _: IdsOf, elevationOf: ElevationOf): Generator<Finding> {
  const { floors, rises, isStacked } = planStairwell(spec, elevationOf);
  const faults = [...checkServed(floors)];
  yield* faults;
  if (!faults.some(isError))
    for (const [i, rise] of rises.entries()) {
      const pair = `joins ${quote(floors[i])} and ${quote(floors[i + 1])}, which are ${Number(rise.toFixed(2))} m apart`;
      if (rise > MOST_RISE) yield error([], `${pair}; the limit is ${MOST_RISE} m`);
      else if (!isStacked && floors.length > 2 && rise < HEADROOM)
        yield error([], `${pair}; over three floors or more, each must be at least ${HEADROOM} m above the last`);
    }
}

function fit(spec: LevelStairwell, layout: Layout): void {
  const plan = planStairwell(spec, layout.elevationOf);
  for (const [storey, name] of plan.floors.entries()) {
    const inside = grow(fill(groundOn(plan, storey)), -0.16);
    if (areaOf(subtract(inside, layout.freeOn(layout.indexOf(name)))) > 0.005)
      layout.report(error([], `runs into a wall or an obstacle on floor ${quote(name)}`));
  }
}

export const stairwellPart = definePart({
  schema,
  slots: () => [POSE],
  floorPaths: ({ floors }) => floors.map((_, i) => ["floors", i]),
  isShell: true,
  outlines,
  size(spec, elevationOf) {
    const { rises, legs } = planStairwell(spec, elevationOf);
    return { flights: rises.reduce((sum, rise) => sum + legs.length * flightsIn(rise / legs.length, spec), 0) };
  },
  check,
  lay,
  fit,
});
