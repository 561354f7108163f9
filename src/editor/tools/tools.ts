/** Every tool, in the order of the palette. Those that draw a thing come from its kind. */
import type { Point } from "../../base/math/geometry.ts";
import type { Ring } from "../../base/math/region.ts";
import { InputError } from "../../base/problems.ts";
import { distance, plus } from "../../level/plane.ts";
import { KINDS } from "../objects.ts";
import { OWN_PART_TOOL } from "./furnishing-tools.ts";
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
    group: "Select and measure",
    icon: "M5 2.5l10 8.5-4.5.6 2.5 5-2 1-2.5-5L5 15.5z",
    key: "V",
    hint: "Drag a thing or its handles, a room by its name or floor, or a wall to push it. Shift-drag selects by a box.",
    create: (editing) => new Select(editing),
  },
  ruler: {
    label: "Ruler",
    group: "Select and measure",
    icon: "M2 7h16v6H2zM6 7v3M10 7v3M14 7v3",
    key: "M",
    hint: "Drag, or click points and press Enter.",
    create: (editing) => new Pen(editing, { form: "line", lingers: true }),
  },
  ...Object.fromEntries(Object.values(KINDS).flatMap(({ tools }) => Object.entries(tools))),
  own: OWN_PART_TOOL,
  scale: {
    label: "Scale picture",
    group: "Select and measure",
    icon: "M3 3h14v10H3zM3 11l4-4 4 4 2-2 4 4M3 17h14M3 15.5v3M17 15.5v3",
    hint: "Click two points of the picture, type the metres between them, and press Enter.",
    create: (editing) =>
      new Pen(editing, { form: "segment", asks: { question: "Real distance:", answer: scalePicture }, isFree: true }),
  },
};
