/** What the tools that draw things are made from. */
import type { Kind } from "../../level/contents.ts";
import { add, type Edit, freeId, type Loose } from "../model/edits.ts";
import { type Gesture, Pen } from "./pen.ts";
import { type Placing, Stamp } from "./stamp.ts";
import type { Editing, ToolInfo } from "./tool.ts";

export const AREA_HINT = "Drag a rectangle, or click its corners and press Enter.";

export function pen(form: Gesture["form"], edit: Gesture["edit"], rest: Partial<Gesture> = {}): ToolInfo["create"] {
  return (editing) => new Pen(editing, { form, edit, ...rest });
}

export function stamp(placing: Placing): ToolInfo["create"] {
  return (editing) => new Stamp(editing, placing);
}

export function put({ document: { level, floor } }: Editing, kind: Kind, ...values: object[]): Edit {
  return add(level, floor, ...values.map((value): Loose => ({ kind, value })));
}

/** For an object that is an id and a polygon. */
export function place(kind: Kind, stem: string): ToolInfo["create"] {
  return pen("ring", (editing, polygon) => put(editing, kind, { id: freeId(editing.document.level, stem), polygon }));
}
