/** The tools that put things into rooms. */
import type { Point } from "../../base/math/geometry.ts";
import { InputError } from "../../base/problems.ts";
import { OBSTACLE_KINDS } from "../../level/objects/obstacles.ts";
import { FURNITURE_KINDS, type FurnitureKind, type LevelFurniture } from "../../level/parts/furniture.ts";
import { type LevelGates, planGates } from "../../level/parts/gates.ts";
import { type LevelSeating, SEATS } from "../../level/parts/seat-plan.ts";
import { middleOf, plus } from "../../level/plane.ts";
import { frameOf, NORTH } from "../../level/pose.ts";
import { addArray, addFurniture, addSeating } from "../model/building.ts";
import { pasted } from "../model/commands.ts";
import { type Edit, freeId } from "../model/edits.ts";
import { pointsOf, thingsIn, thingsOf } from "../model/things.ts";
import { AREA_HINT, pen, put, stamp } from "./making.ts";
import { type ChoiceOption, chosenChoice, chosenSize, type Editing, type SizeOption, type ToolInfo } from "./tool.ts";

const AISLES: SizeOption = { label: "Aisles in it", usual: SEATS.aisles, least: 0, most: 50, isWhole: true };
const RAKE: SizeOption = { label: "Rise per row, m", usual: 0, least: 0, most: 0.6 };
const OBSTACLE: ChoiceOption = { label: "Obstacle kind", usual: () => "block", choices: () => OBSTACLE_KINDS };
const PIECE: ChoiceOption = {
  label: "Piece",
  usual: () => "desk",
  choices: () => FURNITURE_KINDS,
  icons: {
    desk: "M2 7h16M4 7v9M16 7v9M11 7v6h5M13 10h1",
    table: "M2 7h16M4 7l-1 9M16 7l1 9",
    "round-table": "M3 7a7 2.5 0 1 0 14 0a7 2.5 0 1 0-14 0M10 9.5V16M7 16h6",
    chair: "M6 3v14M6 11h8v6",
    bench: "M2 12h16M4 12v4M16 12v4M3 6h14M5 6v6M15 6v6",
    sofa: "M4 9V5h12v4M2 9h3v3h10V9h3v6H2z",
    counter: "M2 6h16M3 6v10h14V6M3 13h14",
    shelves: "M4 2v16M16 2v16M4 3h12M4 8h12M4 13h12M7 8V5M9 8V5M13 13v-3",
    planter: "M6 12h8l-1 6H7zM10 12V7M10 9C6 9 5 6 5 4c3 0 5 2 5 5M10 7c0-3 2-4 5-4 0 3-2 5-5 5",
    pillar: "M5 3h10M5 17h10M7 3v14M13 3v14M10 6v8",
    barrier: "M3 17V6h14v11M3 14h14M7.5 6v8M12.5 6v8",
    stage: "M2 13h16v4H2zM3 13V3h14v10M7 3c0 4-1 6-4 7M13 3c0 4 1 6 4 7",
  } satisfies Record<FurnitureKind, string>,
};

export const OWN_PART: ChoiceOption = {
  label: "Part",
  usual: ({ options }) => [...options.ownParts.keys()].at(-1),
  choices: ({ options }) => [...options.ownParts.keys()],
};

/** Along the axis that leads most nearly to the stage, if there is one. */
function towardsStage({ document }: Editing, at: Point): Point {
  const stage = thingsIn(document.level).find(({ value }) => value.kind === "stage");
  if (!stage) return NORTH;
  const [x, y] = plus(middleOf(pointsOf([stage])), at, -1);
  return Math.abs(x) > Math.abs(y) ? [Math.sign(x), 0] : [0, y < 0 ? -1 : 1];
}

function seatsBetween(editing: Editing, from: Point, to: Point, facing: Point): Edit {
  const rake = chosenSize(editing, RAKE);
  const style = { aisles: chosenSize(editing, AISLES), ...(rake > 0 && { rake }) };
  return addSeating(editing.document.level, editing.document.floor, [from, to], facing, style);
}

export const SEATING_TOOL: ToolInfo = {
  label: "Seating",
  group: "Furnish",
  icon: "M2 17h16M3 17v-3h3v-4M8 14v-3h3V7M13 11V8h3V4",
  key: "B",
  hint: "Drag the block. It faces the stage, or else north, and T turns it.",
  options: [AISLES, RAKE],
  create: stamp({
    click(editing, at, facing) {
      const half = (12 * SEATS.width + chosenSize(editing, AISLES) * SEATS.aisle) / 2;
      const frame = frameOf({ at, facing });
      return seatsBetween(editing, frame([-half, 0]), frame([half, -5 * SEATS.pitch]), facing);
    },
    drag: seatsBetween,
    facing: towardsStage,
    note(edit) {
      const { rows, seats } = thingsOf(edit)[0].value as LevelSeating;
      return `${rows} × ${seats} = ${rows * seats} seats`;
    },
  }),
};

export const FURNITURE_TOOL: ToolInfo = {
  label: "Furniture",
  group: "Furnish",
  icon: "M2 9h10M4 9v8M10 9v8M18 5v12M18 12h-4v5",
  key: "N",
  hint: "Click to place a piece, or drag a rectangle to fill it with an array. T turns it.",
  options: [PIECE],
  create: stamp({
    click: (editing, at, facing) =>
      addFurniture(
        editing.document.level,
        editing.document.floor,
        chosenChoice(editing, PIECE) as FurnitureKind,
        at,
        facing,
      ),
    drag: (editing, from, to, facing) =>
      addArray(
        editing.document.level,
        editing.document.floor,
        chosenChoice(editing, PIECE) as FurnitureKind,
        [from, to],
        facing,
      ),
    note: (edit) => (thingsOf(edit)[0].value as LevelFurniture).repeat?.join(" × ") ?? "",
  }),
};

export const GATE_TOOL: ToolInfo = {
  label: "Gate line",
  group: "Furnish",
  icon: "M2 5h3v11H2zM15 5h3v11h-3zM5 10h3.5M15 10h-3.5",
  key: "G",
  hint: "Drag from wall to wall. It gets as many turnstiles as fit, and one is wide.",
  create: pen(
    "segment",
    (editing, [from, to]) => put(editing, "gates", { id: freeId(editing.document.level, "gates"), from, to }),
    {
      note: (_, [from, to]) => `Gates: ${planGates({ from, to } as LevelGates).gates.length}`,
    },
  ),
};

export const OBSTACLE_TOOL: ToolInfo = {
  label: "Obstacle",
  group: "Furnish",
  icon: "M10 2l7 4v8l-7 4-7-4V6zM3 6l7 4 7-4M10 10v8",
  key: "O",
  hint: AREA_HINT,
  options: [OBSTACLE],
  create: pen("ring", (editing, polygon) =>
    put(editing, "obstacles", { polygon, kind: chosenChoice(editing, OBSTACLE) }),
  ),
};

export const OWN_PART_TOOL: ToolInfo = {
  label: "Your parts",
  group: "Furnish",
  icon: "M10 2.5l2.3 4.9 5.2.7-3.8 3.7.9 5.2-4.6-2.5-4.6 2.5.9-5.2L2.5 8.1l5.2-.7z",
  hint: "Click to place a part that you have kept; T turns it. To keep one, select things and name them on the right.",
  options: [OWN_PART],
  create: stamp({
    click(editing, at, [x, y]) {
      const part = editing.options.ownParts.get(chosenChoice(editing, OWN_PART) ?? "");
      if (!part)
        throw new InputError("You have kept no part yet. Select some things, and name them under Keep as a part.");
      return pasted(editing.document, part, at, editing.options.grid, Math.atan2(-x, y));
    },
  }),
};
