import type { Point } from "../../base/math/geometry.ts";
import { type Ring, signedArea } from "../../base/math/region.ts";
import { setIn } from "../../base/paths.ts";
import { InputError } from "../../base/problems.ts";
import type { LevelLink } from "../../level/file/schema.ts";
/** Every tool, in the order of the palette. */
import type { Edge } from "../../level/venue/links.ts";
import { addDoor, addDoorway, addLift, addLink, addRoom, doorwayAt, edgesAcross, seatRows } from "../model/building.ts";
import { add, type Edit, freeId, type Loose } from "../model/edits.ts";
import { elevationOf } from "../model/floors.ts";
import { distance, plus } from "../model/plane.ts";
import type { Kind } from "../model/things.ts";
import { type Gesture, Pen } from "./pen.ts";
import { Select } from "./select.ts";
import { REACH } from "./snapping.ts";
import { type Editing, type Options, targetFloor, type Tool } from "./tool.ts";

export interface ToolInfo {
  label: string;
  key?: string;
  /** How to use it. */
  hint: string;
  options?: (keyof Options)[];
  create(editing: Editing): Tool;
}

/** People per m² in a new crowd, and the most in one. */
const NEW_CROWD = { density: 0.7, most: 500 };
const PILLAR_RADIUS = 0.3;
const AREA = "Drag a rectangle, or click its corners and press Enter.";

function pen(
  form: Gesture["form"],
  make: (editing: Editing, points: Ring) => Edit,
  rest: Partial<Gesture> = {},
): ToolInfo["create"] {
  return (editing) =>
    new Pen(editing, { form, make: (_, points) => editing.document.commit(make(editing, points)), ...rest });
}

function put({ document: { level, floor } }: Editing, kind: Kind, ...values: object[]): Edit {
  return add(level, floor, ...values.map((value): Loose => ({ kind, value })));
}

function place(kind: Kind, stem: string): ToolInfo["create"] {
  return pen("ring", (editing, polygon) => put(editing, kind, { id: freeId(editing.document.level, stem), polygon }));
}

function floorsOf(editing: Editing): [number, number] {
  const to = targetFloor(editing);
  if (to === undefined) throw new InputError("This needs two floors. Press Add floor, and draw a room there first.");
  return [editing.document.floor, to];
}

function link(kind: LevelLink["kind"], label: string, key?: string): ToolInfo {
  const sketch: Gesture["sketch"] = (editing, line) => {
    const { level, floor } = editing.document;
    const [[a, b], [c, d]] = edgesAcross(line as Edge, editing.options.linkWidth);
    const rise = elevationOf(level, targetFloor(editing) ?? floor) - elevationOf(level, floor);
    const slope =
      rise === 0
        ? "level"
        : `${rise > 0 ? "up" : "down"} at 1:${(distance(line[0], line[1]) / Math.abs(rise)).toFixed(1)}`;
    return { shapes: [{ points: [a, b, d, c], form: "ring" }], labels: [{ at: line[1], text: slope }] };
  };
  return {
    label,
    key,
    hint: "Drag from where it starts on this floor to where it ends on the other, which is dashed.",
    options: ["linkWidth", "toFloor"],
    create: pen(
      "segment",
      (editing, line) =>
        addLink(editing.document.level, kind, floorsOf(editing), line as Edge, editing.options.linkWidth),
      { sketch },
    ),
  };
}

const doorStamp: Gesture["stamp"] = ({ document, options }, { at, pixel }, snapped) => {
  const doorway = doorwayAt(
    document.level,
    document.floor,
    distance(at, snapped) < REACH * pixel ? snapped : at,
    options.doorWidth,
    0.1 + REACH * pixel,
  );
  return (
    doorway && {
      shapes: [{ points: doorway.opening, form: "line" }],
      make: () => document.commit(addDoorway(document.level, document.floor, doorway)),
    }
  );
};

const pillarStamp: Gesture["stamp"] = (editing, _, centre) => {
  if (editing.options.prop !== "pillar") return undefined;
  const polygon = Array.from({ length: 12 }, (_unused, i) =>
    plus(centre, [Math.cos((i * Math.PI) / 6), Math.sin((i * Math.PI) / 6)], PILLAR_RADIUS),
  );
  return {
    shapes: [{ points: polygon, form: "ring" }],
    make: () => editing.document.commit(put(editing, "obstacles", { polygon, kind: "pillar" })),
  };
};

/** With one crowd selected, the waypoint goes on its route, and it stays selected for the next. */
function addWaypoint(editing: Editing, polygon: Ring): Edit {
  const { selected, level, state } = editing.document;
  const id = freeId(level, "waypoint");
  const edit = put(editing, "waypoints", { id, polygon });
  if (selected.length !== 1 || selected[0].kind !== "crowds") return edit;
  const [{ path, value }] = selected;
  return {
    level: setIn(edit.level, [...path, "route"], [...((value.route ?? []) as string[]), id]),
    selection: state.selection,
  };
}

function addCrowd(editing: Editing, area: Ring): Edit {
  const count = Math.min(NEW_CROWD.most, Math.ceil(NEW_CROWD.density * Math.abs(signedArea(area))));
  return put(editing, "crowds", { id: freeId(editing.document.level, "crowd"), area, count });
}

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
  room: {
    label: "Room",
    key: "R",
    hint: `${AREA} It gets a wall where it meets another room.`,
    create: pen("ring", ({ document }, outline) => addRoom(document.level, document.floor, outline)),
  },
  floor: {
    label: "Floor area",
    key: "A",
    hint: `${AREA} It joins the floor that it touches, with no wall between.`,
    create: pen("ring", (editing, outline) => put(editing, "walkable", outline)),
  },
  wall: {
    label: "Wall",
    key: "W",
    hint: "Drag, or click its points and press Enter.",
    options: ["thickness"],
    create: pen("line", (editing, points) => put(editing, "walls", { points, thickness: editing.options.thickness })),
  },
  door: {
    label: "Door",
    key: "D",
    hint: "Click a wall, or drag along a wall or across an opening. A door to the outside gets an exit.",
    options: ["doorWidth"],
    create: pen("segment", ({ document }, ends) => addDoor(document.level, document.floor, ends as Edge), {
      stamp: doorStamp,
    }),
  },
  prop: {
    label: "Obstacle",
    key: "O",
    hint: `${AREA} A click puts up a round pillar, if that is the kind.`,
    options: ["prop"],
    create: pen("ring", (editing, polygon) => put(editing, "obstacles", { polygon, kind: editing.options.prop }), {
      stamp: pillarStamp,
    }),
  },
  seats: {
    label: "Seat rows",
    key: "B",
    hint: "Drag a block. The rows run along its longer side.",
    options: ["pitch"],
    create: pen(
      "box",
      (editing, box) =>
        put(
          editing,
          "obstacles",
          ...seatRows(box, editing.options.pitch).map((polygon) => ({ polygon, kind: "seats" })),
        ),
      {
        sketch: ({ options }, box) => ({
          shapes: seatRows(box, options.pitch).map((points) => ({ points, form: "ring" })),
          labels: [],
        }),
      },
    ),
  },
  exit: { label: "Exit", key: "E", hint: `${AREA} People leave when they touch it.`, create: place("exits", "exit") },
  crowd: { label: "Crowd", key: "C", hint: `${AREA} People start in it.`, create: pen("ring", addCrowd) },
  people: {
    label: "People",
    hint: "Click where each person starts, and press Enter.",
    create: pen("dots", (editing, positions) =>
      put(editing, "crowds", { id: freeId(editing.document.level, "crowd"), positions }),
    ),
  },
  waypoint: {
    label: "Waypoint",
    key: "Y",
    hint: `${AREA} It joins the route of the crowd that is selected.`,
    create: pen("ring", addWaypoint),
  },
  stairs: link("stairs", "Stairs", "S"),
  ramp: link("ramp", "Ramp", "U"),
  escalator: link("escalator", "Escalator"),
  lift: {
    label: "Lift",
    key: "L",
    hint: "Drag its shaft.",
    options: ["toFloor"],
    create: pen("box", (editing, shaft) => addLift(editing.document.level, floorsOf(editing), shaft)),
  },
  refuge: { label: "Refuge", hint: `${AREA} People with no way out wait in it.`, create: place("refuges", "refuge") },
  line: {
    label: "Count line",
    hint: "Drag across the way. It counts those who cross it.",
    create: pen("segment", (editing, [from, to]) =>
      put(editing, "lines", { id: freeId(editing.document.level, "line"), from, to }),
    ),
  },
  area: { label: "Density area", hint: `${AREA} It measures density and speed.`, create: place("areas", "area") },
  scale: {
    label: "Scale picture",
    hint: "Click two points of the picture, type the metres between them, and press Enter.",
    create: (editing) =>
      new Pen(editing, { form: "segment", make: scalePicture, asks: "Real distance:", isFree: true }),
  },
};

export function defaultOptions(): Options {
  return { grid: 0.25, thickness: 0.2, doorWidth: 1.2, linkWidth: 1.5, toFloor: "", prop: "pillar", pitch: 1 };
}
