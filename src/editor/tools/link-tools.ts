/** The tools that join floors. */
import type { Point } from "../../base/math/geometry.ts";
import { InputError } from "../../base/problems.ts";
import type { LevelLink } from "../../level/objects/links.ts";
import { STAIR_SHAPES, type StairShape } from "../../level/parts/folds.ts";
import { directionOf, distance, normalOf, plus } from "../../level/plane.ts";
import { NORTH } from "../../level/pose.ts";
import type { Edge } from "../../level/venue/links.ts";
import { addLift, addLink, addStairwell } from "../model/building.ts";
import { wallAt } from "../model/doorways.ts";
import type { Edit } from "../model/edits.ts";
import { elevationOf, hasGroundAt } from "../model/floors.ts";
import { pen, stamp } from "./making.ts";
import type { Gesture } from "./pen.ts";
import {
  type ChoiceOption,
  chosenChoice,
  chosenSize,
  type Editing,
  type SizeOption,
  targetFloor,
  TO_FLOOR,
  type ToolInfo,
} from "./tool.ts";

const LINK_WIDTH: SizeOption = { label: "Flight width, m", usual: 1.5, least: 0.4 };
const CLIMB: ChoiceOption = { label: "Made of", usual: () => "stairs", choices: () => ["stairs", "ramp"] };
const SHAPE: ChoiceOption = {
  label: "Stairwell shape",
  usual: () => "switchback",
  choices: () => STAIR_SHAPES,
  icons: {
    straight: "M10 17V3M7 6l3-3 3 3",
    L: "M5 17V6h12M14 3l3 3-3 3",
    switchback: "M6 17V4h8v13M11 14l3 3 3-3",
    spiral: "M6 15a6.5 6.5 0 1 1 8.5 0M14.5 11v4h4",
  } satisfies Record<StairShape, string>,
};

function floorsOf(editing: Editing): [number, number] {
  const to = targetFloor(editing);
  if (to === undefined) throw new InputError("This needs two floors. Press Add floor, and draw a room there first.");
  return [editing.document.floor, to];
}

function link(kind: LevelLink["kind"], label: string, icon: string, key?: string): ToolInfo {
  const note: Gesture["note"] = (editing, [from, to]) => {
    const { level, floor } = editing.document;
    const rise = elevationOf(level, targetFloor(editing) ?? floor) - elevationOf(level, floor);
    return rise === 0
      ? "level"
      : `${rise > 0 ? "up" : "down"} at 1:${(distance(from, to) / Math.abs(rise)).toFixed(1)}`;
  };
  return {
    label,
    group: "Join floors",
    icon,
    key,
    hint: "Drag one straight flight, from where it starts on this floor to where it ends on the other, which is dashed.",
    options: [LINK_WIDTH, TO_FLOOR],
    create: pen(
      "segment",
      (editing, line) =>
        addLink(editing.document.level, kind, floorsOf(editing), line as Edge, chosenSize(editing, LINK_WIDTH)),
      { note },
    ),
  };
}

function stairwellAt(editing: Editing, at: Point, facing: Point): Edit {
  const shape = chosenChoice(editing, SHAPE) as StairShape;
  const style = chosenChoice(editing, CLIMB) === "ramp" ? { shape, kind: "ramp" as const } : { shape };
  return addStairwell(editing.document.level, editing.document.floor, at, facing, style);
}

/** On an outer wall, it is built on from outside. */
function outwardAt({ document: { level, floor } }: Editing, at: Point): Point {
  const wall = wallAt(level, floor, at, 0.01);
  const ways = wall ? [normalOf(wall), plus([0, 0], normalOf(wall), -1)] : [];
  return ways.find((way) => !hasGroundAt(level, floor, plus(at, way, 0.1))) ?? NORTH;
}

export const STAIRWELL_TOOL: ToolInfo = {
  label: "Stairwell",
  group: "Join floors",
  icon: "M3 2h14v16H3zM10 7v11M3 7h14M3 10.5h14M3 14h14",
  key: "S",
  hint: "Click where it is entered, or drag from there the way it goes; T turns it. It joins every floor that it meets.",
  options: [SHAPE, CLIMB],
  create: stamp({
    click: stairwellAt,
    drag: (editing, from, to) => stairwellAt(editing, from, directionOf([from, to])),
    facing: outwardAt,
    isAimed: true,
  }),
};

export const LINK_TOOLS: Record<string, ToolInfo> = {
  stairs: link("stairs", "Stairs", "M2 17h4v-4h4V9h4V5h4"),
  ramp: link("ramp", "Ramp", "M2 15l16-7v7z", "U"),
  escalator: link("escalator", "Escalator", "M3 13h3l7-8h4a1.5 1.5 0 0 1 0 3h-2.5l-7 8H3a1.5 1.5 0 0 1 0-3"),
};

export const LIFT_TOOL: ToolInfo = {
  label: "Lift",
  group: "Join floors",
  icon: "M4 2h12v16H4zM7.5 8.5L10 5.5l2.5 3M7.5 11.5l2.5 3 2.5-3",
  key: "L",
  hint: "Drag its shaft. It serves every floor that it meets.",
  create: pen("box", ({ document }, shaft) => addLift(document.level, document.floor, shaft)),
};
