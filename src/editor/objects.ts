/** How the editor names, draws, makes and changes each kind of thing, in the order of the palette. */
import type { Kind } from "../level/contents.ts";
import type { Level } from "../level/file/schema.ts";
import { headCount, type LevelCrowd } from "../level/objects/crowds.ts";
import { OBSTACLE_KINDS } from "../level/objects/obstacles.ts";
import { drawOneWay, drawRoute } from "./canvas/marks.ts";
import { type Ink, Painter } from "./canvas/painter.ts";
import { crowdFields } from "./forms/crowd-form.ts";
import { Form } from "./forms/form.ts";
import { doorFields, liftFields, linkFields, widthField } from "./forms/passage-forms.ts";
import { freeId } from "./model/edits.ts";
import { middleOf } from "./model/plane.ts";
import type { Thing } from "./model/things.ts";
import { DOOR_TOOLS, FLOOR_TOOLS, OBSTACLE_TOOLS, WALL_TOOLS } from "./tools/building-tools.ts";
import { CROWD_TOOLS, WAYPOINT_TOOLS } from "./tools/crowd-tools.ts";
import { LIFT_TOOLS, LINK_TOOLS } from "./tools/link-tools.ts";
import { AREA_HINT, pen, place, put } from "./tools/making.ts";
import type { ToolInfo } from "./tools/tool.ts";

export interface EditedKind {
  nouns: [one: string, many: string];
  ink: Ink;
  tools: Record<string, ToolInfo>;
  /** Its properties, beside its name, floor and points. */
  fields?(form: Form, thing: Thing): HTMLElement[];
  /** What is written on it. The 3D view names exits and refuges. */
  label?(thing: Thing): string;
  /** In place of its shapes in its ink. `pixel` is the metres in a pixel. */
  draw?(painter: Painter, thing: Thing, ink: Ink, pixel: number): void;
  drawSelected?(painter: Painter, thing: Thing, level: Level): void;
}

export function nameOf({ kind, value, path }: Thing): string {
  if (typeof value.id === "string") return value.id;
  return `${typeof value.kind === "string" ? value.kind : KINDS[kind].nouns[0].toLowerCase()} ${Number(path.at(-1)) + 1}`;
}

export const KINDS: Record<Kind, EditedKind> = {
  walkable: { nouns: ["Floor area", "Floor areas"], ink: { colour: "#3d4550", width: 1 }, tools: FLOOR_TOOLS },
  walls: {
    nouns: ["Wall", "Walls"],
    ink: { colour: "#3d4550" },
    tools: WALL_TOOLS,
    fields: (form) => [form.number("Thickness, m", ["thickness"], 0.2), form.number("Height, m", ["height"], "full")],
    draw: (painter, { shapes, value }, ink, pixel) =>
      painter.shapes(shapes, { ...ink, width: Math.max(2, Number(value.thickness ?? 0.2) / pixel) }),
  },
  doors: {
    nouns: ["Door", "Doors"],
    ink: { colour: "#0e7a5a", width: 4 },
    tools: DOOR_TOOLS,
    fields: doorFields,
    draw(painter, door, ink, pixel) {
      painter.shapes(door.shapes, ink);
      if (door.value.oneWay) drawOneWay(painter, door, ink.colour, pixel);
    },
  },
  obstacles: {
    nouns: ["Obstacle", "Obstacles"],
    ink: { colour: "#59616b", width: 1, fill: 0.1 },
    tools: OBSTACLE_TOOLS,
    fields: (form) => [
      form.choice("Kind", ["kind"], OBSTACLE_KINDS, "block"),
      form.number("Height, m", ["height"], "by kind"),
    ],
  },
  exits: {
    nouns: ["Exit", "Exits"],
    ink: { colour: "#0e7a5a", fill: 0.25 },
    tools: {
      exit: {
        label: "Exit",
        key: "E",
        hint: `${AREA_HINT} People leave when they touch it.`,
        create: place("exits", "exit"),
      },
    },
  },
  crowds: {
    nouns: ["Crowd", "Crowds"],
    ink: { colour: "#8a3f9e", fill: 0.1 },
    tools: CROWD_TOOLS,
    fields: crowdFields,
    label: (crowd) => `${nameOf(crowd)} · ${headCount(crowd.value as LevelCrowd)}`,
    drawSelected: (painter, crowd, level) => drawRoute(painter, crowd, level, KINDS.crowds.ink.colour),
  },
  waypoints: {
    nouns: ["Waypoint", "Waypoints"],
    ink: { colour: "#8f5400", fill: 0.15 },
    tools: WAYPOINT_TOOLS,
    fields: (form) => [form.number("Wait, s", ["wait"], 0)],
    label: nameOf,
  },
  links: {
    nouns: ["Link", "Stairs and ramps"],
    ink: { colour: "#1f6f8f", fill: 0.12 },
    tools: LINK_TOOLS,
    fields: linkFields,
    label: nameOf,
    draw(painter, { shapes, parts }, ink) {
      painter.shapes(shapes, ink);
      painter.arrow(middleOf(parts[0].points), middleOf(parts[1].points), ink);
    },
  },
  lifts: {
    nouns: ["Lift", "Lifts"],
    ink: { colour: "#1f6f8f", fill: 0.12 },
    tools: LIFT_TOOLS,
    fields: liftFields,
    label: nameOf,
    draw(painter, { shapes, parts }, ink) {
      painter.shapes(shapes, ink);
      painter.shapes([parts[1]], KINDS.doors.ink);
    },
  },
  refuges: {
    nouns: ["Refuge", "Refuges"],
    ink: { colour: "#2f5fb8", fill: 0.1 },
    tools: {
      refuge: {
        label: "Refuge",
        hint: `${AREA_HINT} People with no way out wait in it.`,
        create: place("refuges", "refuge"),
      },
    },
  },
  lines: {
    nouns: ["Counting line", "Counting lines"],
    ink: { colour: "#2f5fb8", width: 2, dash: [5, 4] },
    tools: {
      line: {
        label: "Count line",
        hint: "Drag across the way. It counts those who cross it.",
        create: pen("segment", (editing, [from, to]) =>
          put(editing, "lines", { id: freeId(editing.document.level, "line"), from, to }),
        ),
      },
    },
    fields: (form, thing) => [widthField(form, thing)],
  },
  areas: {
    nouns: ["Measuring area", "Measuring areas"],
    ink: { colour: "#2f5fb8", dash: [5, 4] },
    tools: {
      area: {
        label: "Density area",
        hint: `${AREA_HINT} It measures density and speed.`,
        create: place("areas", "area"),
      },
    },
    label: nameOf,
  },
};
