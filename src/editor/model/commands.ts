import type { Point } from "../../base/math/geometry.ts";
import { InputError } from "../../base/problems.ts";
import { formatLevel, readDraft } from "../../level/file/format.ts";
import { type Level, LEVEL_VERSION } from "../../level/file/schema.ts";
import type { Document } from "./document.ts";
import { add, paste, remove, transform } from "./edits.ts";
import { middleOf, plus, toStep, turned } from "./plane.ts";
import { pointsOf, thingsIn, thingsOn } from "./things.ts";

/** What keys and buttons do to the selection. */

export function selectAll(document: Document): void {
  document.select(thingsOn(document.level, document.floor).map(({ key }) => key));
}

export function deleteSelection(document: Document): void {
  document.commit({ level: remove(document.level, document.selected), selection: [] });
}

export function nudge(document: Document, shift: Point): void {
  document.commit({ level: transform(document.level, document.selected, (point) => plus(point, shift)) });
}

export function turnSelection(document: Document, degrees: number): void {
  const centre = middleOf(pointsOf(document.selected));
  document.commit({
    level: transform(document.level, document.selected, (point) => turned(point, centre, (degrees * Math.PI) / 180)),
  });
}

export function duplicate(document: Document): void {
  document.commit(paste(document.level, document.floor, document.selected, (point) => plus(point, [1, -1])));
}

/** The selection as the text of a level, which can be pasted into any tab, or into a file. */
export function copy({ selected, level, floor }: Document): string {
  const bare: Level = { version: LEVEL_VERSION, floors: [{ id: level.floors[floor].id, walkable: [] }] };
  return formatLevel(add(bare, 0, ...selected).level);
}

/** Pastes round a point, by whole steps of the grid; without one, where the things were. */
export function pasteText(document: Document, text: string, at: Point | undefined, grid: number): void {
  if (!text.trimStart().startsWith("{"))
    throw new InputError("The clipboard holds nothing that was copied from a level.");
  const things = thingsIn(readDraft(text, "the clipboard"));
  const points = pointsOf(things);
  const [dx, dy] = at && points.length > 0 ? plus(at, middleOf(points), -1) : [0, 0];
  document.commit(
    paste(document.level, document.floor, things, (point) => plus(point, [toStep(dx, grid), toStep(dy, grid)])),
  );
}
