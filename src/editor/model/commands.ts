import { type Point, turned } from "../../base/math/geometry.ts";
import { boundsOf } from "../../base/math/region.ts";
import { InputError } from "../../base/problems.ts";
import { formatLevel, readDraft } from "../../level/file/format.ts";
import { type Level, LEVEL_VERSION } from "../../level/file/schema.ts";
import { middleOf, plus, toStep } from "../../level/plane.ts";
import type { Document } from "./document.ts";
import { removeAndClose, slide, tracksOf } from "./doorways.ts";
import { add, type Edit, paste, transform } from "./edits.ts";
import { refloored, repeatFloor } from "./floors.ts";
import { withContents } from "./rooms.ts";
import { isOpening, joinsFloors, pointsOf, thingsIn, thingsOf, thingsOn } from "./things.ts";

/** What keys and buttons do to the selection. */

export function selectAll(document: Document): void {
  document.select(thingsOn(document.level, document.floor).map(({ key }) => key));
}

export function deleteSelection(document: Document): void {
  document.commit({ level: removeAndClose(document.level, document.held), selection: [] });
}

export function nudge(document: Document, shift: Point): void {
  const { level, held } = document;
  const tracks = held.length === 1 && isOpening(held[0]) ? tracksOf(level, held[0]) : [];
  document.commit({
    level:
      tracks.length > 0
        ? slide(level, held[0], tracks, plus(middleOf(pointsOf(held)), shift))
        : transform(level, held, (point) => plus(point, shift)),
  });
}

export function turnSelection(document: Document, degrees: number): void {
  const centre = middleOf(pointsOf(document.selected));
  document.commit({
    level: transform(document.level, document.held, (point) => turned(point, centre, (degrees * Math.PI) / 180)),
  });
}

/** A room that was pasted is selected as one thing, without its contents. */
function tidied(edit: Edit): Edit {
  const things = thingsOf(edit);
  const holders = things.filter(({ kind }) => kind === "rooms" || kind === "seating");
  const held = new Set(
    holders.flatMap((holder) => withContents(edit.level, [holder]).filter((thing) => thing !== holder)),
  );
  return { ...edit, selection: things.flatMap((thing) => (held.has(thing) ? [] : thing.key)) };
}

/** Rooms and other large parts go beside their originals, as they cannot share a place. */
export function duplicate(document: Document): void {
  const { level, floor, selected, held } = document;
  const { minX, maxX } = boundsOf([pointsOf(selected)]);
  const isLarge = selected.some(({ kind }) => kind === "rooms" || kind === "seating" || kind === "stairwells");
  document.commit(tidied(paste(level, floor, held, (point) => plus(point, isLarge ? [maxX - minX, 0] : [1, -1]))));
}

/**
 * The selection as the text of a level, which can be pasted into any tab, or into a file. Its first floor is the one in
 * hand.
 */
export function copy({ held, level, floor }: Document): string {
  const others = held.some(joinsFloors) ? level.floors.toSpliced(floor, 1) : [];
  const floors = [level.floors[floor], ...others].map(({ id, elevation }) => ({ id, elevation, walkable: [] }));
  const named = held.map((thing) => (joinsFloors(thing) ? refloored(thing, level, floor, level, floor) : thing));
  return formatLevel(add({ version: LEVEL_VERSION, floors } satisfies Level, 0, ...named).level);
}

/**
 * What was copied, turned about its middle and put round a point by whole steps of the grid; without a point, where it
 * was.
 */
export function pasted(
  { level, floor }: Document,
  source: Level,
  at: Point | undefined,
  grid: number,
  angle = 0,
): Edit {
  const things = thingsIn(source);
  const points = pointsOf(things);
  const middle = points.length > 0 ? middleOf(points) : (at ?? [0, 0]);
  const pivot: Point = [toStep(middle[0], grid), toStep(middle[1], grid)];
  const [dx, dy] = at ? plus(at, middle, -1) : [0, 0];
  const move = (point: Point): Point =>
    plus(angle === 0 ? point : turned(point, pivot, angle), [toStep(dx, grid), toStep(dy, grid)]);
  return tidied(
    paste(
      level,
      floor,
      things.map((thing) => refloored(thing, source, 0, level, floor)),
      move,
    ),
  );
}

export function pasteText(document: Document, text: string, at: Point | undefined, grid: number): void {
  if (!text.trimStart().startsWith("{"))
    throw new InputError("The clipboard holds nothing that was copied from a level.");
  document.commit(pasted(document, readDraft(text, "the clipboard"), at, grid));
}

/** Goes to the highest copy. */
export function repeatThisFloor(document: Document, times: number): void {
  const level = repeatFloor(document.level, document.floor, times);
  document.commit({ level, floor: level.floors.length - 1, selection: [] });
}
