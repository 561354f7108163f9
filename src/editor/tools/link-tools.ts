/** The tools that join floors. */
import { InputError } from "../../base/problems.ts";
import type { LevelLink } from "../../level/objects/links.ts";
import type { Edge } from "../../level/venue/links.ts";
import { addLift, addLink, edgesAcross } from "../model/building.ts";
import { elevationOf } from "../model/floors.ts";
import { distance } from "../model/plane.ts";
import { pen } from "./making.ts";
import type { Gesture } from "./pen.ts";
import { chosenSize, type Editing, type SizeOption, targetFloor, TO_FLOOR, type ToolInfo } from "./tool.ts";

const LINK_WIDTH: SizeOption = { label: "Link width, m", usual: 1.5, least: 0.4 };

function floorsOf(editing: Editing): [number, number] {
  const to = targetFloor(editing);
  if (to === undefined) throw new InputError("This needs two floors. Press Add floor, and draw a room there first.");
  return [editing.document.floor, to];
}

function link(kind: LevelLink["kind"], label: string, key?: string): ToolInfo {
  const sketch: Gesture["sketch"] = (editing, line) => {
    const { level, floor } = editing.document;
    const [[a, b], [c, d]] = edgesAcross(line as Edge, chosenSize(editing, LINK_WIDTH));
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
    options: [LINK_WIDTH, TO_FLOOR],
    create: pen(
      "segment",
      (editing, line) =>
        addLink(editing.document.level, kind, floorsOf(editing), line as Edge, chosenSize(editing, LINK_WIDTH)),
      { sketch },
    ),
  };
}

export const LINK_TOOLS: Record<string, ToolInfo> = {
  stairs: link("stairs", "Stairs", "S"),
  ramp: link("ramp", "Ramp", "U"),
  escalator: link("escalator", "Escalator"),
};

export const LIFT_TOOLS: Record<string, ToolInfo> = {
  lift: {
    label: "Lift",
    key: "L",
    hint: "Drag its shaft.",
    options: [TO_FLOOR],
    create: pen("box", (editing, shaft) => addLift(editing.document.level, floorsOf(editing), shaft)),
  },
};
