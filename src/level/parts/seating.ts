/** A block of seats. Its front row stands on its floor; with a rake, each row behind is a surface of its own. */
import { fill, grow, intersect, sharedArea, subtract } from "../../base/math/clipping.ts";
import { contains, piecesOf, type Region, signedArea } from "../../base/math/region.ts";
import { error, type Finding, quote } from "../../base/problems.ts";
import { POSE } from "../objects/kind.ts";
import { directionOf, stripBeside } from "../plane.ts";
import type { Edge, PartSurface } from "../venue/links.ts";
import type { Seat } from "../venue/seats.ts";
import { HEADROOM } from "../venue/sizes.ts";
import { definePart } from "./kind.ts";
import { type Layout, written } from "./layout.ts";
import {
  aislePlaces,
  type LevelSeating,
  planSeats,
  ringOfRows,
  seatingSchema,
  type SeatPlan,
  SEATS,
  type Span,
} from "./seat-plan.ts";

/** The aisles lead on to a floor that is this near to the back row: in height, and in plan. */
const REACH = { up: 0.6, back: 0.3 };

/** A seat or an aisle may be this far into a wall. */
const LEEWAY = 0.16;

/** From the back of the front row to the middle of a wheelchair. */
const WHEELCHAIR_AHEAD = 0.6;

interface Block {
  spec: LevelSeating;
  plan: SeatPlan;
  layout: Layout;
  /** Where on its floor nothing else stands, and the rest of its outline, piece by piece. */
  free: Region;
  blocked: Region[];
  /** The index of the surface of each row. */
  surfaces: number[];
}

function seatAt({ plan, surfaces }: Block, row: number, [from, to]: Span, ahead = SEATS.depth / 2): Seat {
  const [start, seats, end] = plan.backsOf(row);
  const [at, front] = [end - ahead, (start + seats) / 2].map((back) => plan.pointAt((from + to) / 2, back));
  const [x, y] = directionOf([plan.pointAt(from, end - ahead), plan.pointAt(to, end - ahead)]);
  return { floor: surfaces[row], row, at, front, facing: [-y, x] };
}

function isFree({ plan, blocked }: Block, row: number, [from, to]: Span): boolean {
  const [start, , end] = plan.backsOf(row);
  const core = [plan.ringOf([from + LEEWAY, to - LEEWAY], [start + LEEWAY, end - LEEWAY])];
  return blocked.every((piece) => sharedArea(core, piece) === 0);
}

/** Seats that are off the floor, or in a wall or an obstacle, are left out. */
function layRow(block: Block, row: number): Seat[] {
  const { plan, layout, surfaces } = block;
  const [, front, back] = plan.backsOf(row);
  const isSpace = (k: number): boolean => row === 0 && plan.spaces.some((first) => k === first || k === first + 1);
  const kept = plan.seats.filter((span, k) => !isSpace(k) && isFree(block, row, span));
  const runs: Span[][] = [];
  for (const span of kept) {
    if (runs.at(-1)?.at(-1)?.[1] === span[0]) runs.at(-1)!.push(span);
    else runs.push([span]);
  }
  for (const run of runs)
    layout.floors[surfaces[row]].obstacles.push({
      polygon: written(plan.ringOf([run[0][0], run.at(-1)![1]], [front, back])),
      kind: "seats",
      chairs: run.map(([from, to]): Edge => [
        plan.pointAt(from, (front + back) / 2),
        plan.pointAt(to, (front + back) / 2),
      ]),
    });
  return (row % 2 ? kept.toReversed() : kept).map((span) => seatAt(block, row, span));
}

/** The floor that an aisle leads on to from the back row, if there is one. */
function floorBehind({ spec, plan, layout, surfaces }: Block, [from, to]: Span): number | undefined {
  const point = plan.pointAt((from + to) / 2, spec.rows * plan.pitch + REACH.back);
  const rise = (floor: number): number => Math.abs(layout.heightOf(floor) - layout.heightOf(surfaces.at(-1)!));
  return layout.storeys.find((floor) => rise(floor) <= REACH.up + 1e-6 && contains(layout.freeOn(floor), ...point));
}

function layAisle(block: Block, part: PartSurface, aisle: Span): void {
  const { plan, layout, surfaces } = block;
  const behind = floorBehind(block, aisle);
  for (const [row, floor] of surfaces.entries()) {
    const next = surfaces[row + 1] ?? behind;
    if (next === undefined) continue;
    const [, front, back] = plan.backsOf(row);
    const edges = [front, back].map((each): Edge => [plan.pointAt(aisle[0], each), plan.pointAt(aisle[1], each)]);
    const isLevel = Math.abs(layout.heightOf(next) - layout.heightOf(floor)) < 0.01;
    // It reaches past the row, or rounding would leave a sliver of that across the step.
    layout.floors[floor].voids.push({ region: fill(plan.ringOf(aisle, [front, back, back + 0.02])), isOpen: false });
    layout.addFlight(part, isLevel ? "ramp" : "stairs", [floor, next], edges);
    if (next === behind) layout.floors[next].walkable.push(written(stripBeside(edges[1], 0, -REACH.back - 0.05)));
  }
}

function layTiers(block: Block, rake: number): void {
  const { spec, plan, layout, free, surfaces } = block;
  const part: PartSurface = { id: spec.id, kind: "seating", storey: surfaces[0] };
  const base = layout.heightOf(part.storey);
  const top = base + (spec.rows - 1) * rake;
  const above = layout.storeys.filter((floor) => layout.heightOf(floor) > top + REACH.up + 1e-6);
  const covering = new Set<number>();
  for (let row = 1; row < spec.rows; row++) {
    const region = intersect(fill(ringOfRows(plan, row, row + 1)), free);
    const height = base + row * rake;
    surfaces[row] = layout.addSurface(
      part,
      height,
      region.filter((ring) => signedArea(ring) > 0),
    );
    for (const hole of region.filter((ring) => signedArea(ring) < 0))
      layout.floors[surfaces[row]].voids.push({ region: fill(hole), isOpen: false });
    for (const floor of above)
      if (layout.heightOf(floor) < height + HEADROOM && sharedArea(region, layout.freeOn(floor)) > 0.05)
        covering.add(floor);
  }
  for (const floor of covering)
    layout.report(error([], `has less than ${HEADROOM} m of headroom under floor ${quote(layout.floors[floor].id)}`));
  const raised = fill(ringOfRows(plan, 1, spec.rows));
  for (const floor of layout.storeys.filter((each) => layout.heightOf(each) >= base && !above.includes(each)))
    layout.floors[floor].voids.push({ region: raised, isOpen: floor !== part.storey });
  for (const aisle of plan.aisles) layAisle(block, part, aisle);
}

function lay(spec: LevelSeating, layout: Layout): void {
  const { id, rows, rake = 0 } = spec;
  const [plan, floor] = [planSeats(spec), layout.indexOf(spec.floor)];
  const outline = ringOfRows(plan, 0, rows);
  const region = fill(outline);
  const free = intersect(layout.freeOn(floor), grow(region, 1));
  const block: Block = {
    spec,
    plan,
    layout,
    free,
    blocked: piecesOf(subtract(region, free)),
    surfaces: Array.from({ length: rows }, () => floor),
  };
  const base = layout.heightOf(floor);
  layout.bulks.push({
    source: layout.source,
    name: `seating ${quote(id)}`,
    region,
    base,
    top: base + (rows - 1) * rake,
  });
  if (rake > 0 && rows > 1) layTiers(block, rake);
  const spaces = plan.spaces
    .map((first): Span => [plan.seats[first][0], plan.seats[first + 1][1]])
    .filter((span) => isFree(block, 0, span))
    .map((span) => ({
      ...seatAt(block, 0, span, WHEELCHAIR_AHEAD),
      outline: plan.ringOf(span, [plan.pitch - 1.22, plan.pitch]),
    }));
  const seats = block.surfaces.flatMap((_, row) => layRow(block, row));
  layout.seating.push({
    id,
    floor,
    seats,
    spaces,
    way: plan.pitch - SEATS.depth,
    outline,
  });
  layout.onFoot.push({ floor, ring: ringOfRows(plan, 1, rows) });

  const isBlocked = (aisle: Span): boolean => block.surfaces.some((_, row) => !isFree(block, row, aisle));
  if (seats.length + spaces.length === 0)
    layout.report(error([], `has no seat on floor ${quote(layout.floors[floor].id)}`));
  else if (rake > 0 && plan.aisles.some(isBlocked))
    layout.report(error([], "has an aisle that runs into a wall or an obstacle, or off the floor"));
}

function* check(spec: LevelSeating): Generator<Finding> {
  const { rows, seats, aisles, rake = 0, wheelchairSpaces = 0 } = spec;
  if (Array.isArray(aisles) && aisles.some((place) => place > seats))
    yield error(["aisles"], `has one after more seats than the ${seats} of a row`);
  if (rake > 0 && rows > 1 && aislePlaces(spec).length === 0) yield error([], "is raked, so it needs an aisle");
  const fitting = planSeats(spec).spaces.length;
  if (fitting < wheelchairSpaces)
    yield error(["wheelchairSpaces"], `is ${wheelchairSpaces}, but the front row has room for ${fitting}`);
}

export const seatingPart = definePart({
  schema: seatingSchema,
  slots: () => [POSE],
  outlines: (spec) => [ringOfRows(planSeats(spec), 0, spec.rows)],
  size: (spec) => ({ pieces: spec.rows * spec.seats, flights: spec.rake ? spec.rows * aislePlaces(spec).length : 0 }),
  check,
  lay,
});
