/** Every tool, in the order of the palette. Those that draw a thing come from its kind. */
import type { Point } from "../../base/math/geometry.ts";
import type { Ring } from "../../base/math/region.ts";
import { InputError } from "../../base/problems.ts";
import { distance, plus } from "../model/plane.ts";
import { KINDS } from "../objects.ts";
import { Pen } from "./pen.ts";
import { Select } from "./select.ts";
import type { Editing, ToolInfo } from "./tool.ts";

/** Scales the picture about the first point, so that the two are a distance apart. */
function scalePicture({ document }: Editing, [from, to]: Ring, metres: number): void {
  const { picture } = document;
  if (!picture) throw new InputError("This floor has no picture to scale. Add one under Trace.");
  const ratio = metres / distance(from, to);
  const at: Point = plus(from, plus(picture.at, from, -1), ratio);
  document.setPicture({ image: picture.image, at, width: ratio * picture.width, height: ratio * picture.height });
}

export const TOOLS: Record<string, ToolInfo> = {
  select: {
    label: "Select",
    key: "V",
    hint: "Click or drag a box to select. Drag a thing, or its handles. Double-click to add or remove a corner.",
    create: (editing) => new Select(editing),
  },
  ruler: {
    label: "Ruler",
    key: "M",
    hint: "Drag, or click points and press Enter.",
    create: (editing) => new Pen(editing, { form: "line", make: () => {}, lingers: true }),
  },
  ...Object.fromEntries(Object.values(KINDS).flatMap(({ tools }) => Object.entries(tools))),
  scale: {
    label: "Scale picture",
    hint: "Click two points of the picture, type the metres between them, and press Enter.",
    create: (editing) =>
      new Pen(editing, { form: "segment", make: scalePicture, asks: "Real distance:", isFree: true }),
  },
};
