/** The tools that draw the building on one floor. */
import { OBSTACLE_KINDS } from "../../level/objects/obstacles.ts";
import type { Edge } from "../../level/venue/links.ts";
import { addDoor, addDoorway, addRoom, doorwayAt, seatRows } from "../model/building.ts";
import { distance, plus } from "../model/plane.ts";
import { AREA_HINT, pen, put } from "./making.ts";
import type { Gesture } from "./pen.ts";
import { REACH } from "./snapping.ts";
import { type ChoiceOption, chosenChoice, chosenSize, type SizeOption, type ToolInfo } from "./tool.ts";

const PILLAR_RADIUS = 0.3;

const THICKNESS: SizeOption = { label: "Thickness, m", usual: 0.2, least: 0.01 };
const DOOR_WIDTH: SizeOption = { label: "Door width, m", usual: 1.2, least: 0.4 };
const PITCH: SizeOption = { label: "Row pitch, m", usual: 1, least: 0.4 };
const OBSTACLE: ChoiceOption = { label: "Obstacle kind", usual: () => "pillar", choices: () => OBSTACLE_KINDS };

const doorStamp: Gesture["stamp"] = (editing, { at, pixel }, snapped) => {
  const { document } = editing;
  const doorway = doorwayAt(
    document.level,
    document.floor,
    distance(at, snapped) < REACH * pixel ? snapped : at,
    chosenSize(editing, DOOR_WIDTH),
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
  if (chosenChoice(editing, OBSTACLE) !== "pillar") return undefined;
  const polygon = Array.from({ length: 12 }, (_unused, i) =>
    plus(centre, [Math.cos((i * Math.PI) / 6), Math.sin((i * Math.PI) / 6)], PILLAR_RADIUS),
  );
  return {
    shapes: [{ points: polygon, form: "ring" }],
    make: () => editing.document.commit(put(editing, "obstacles", { polygon, kind: "pillar" })),
  };
};

export const FLOOR_TOOLS: Record<string, ToolInfo> = {
  room: {
    label: "Room",
    key: "R",
    hint: `${AREA_HINT} It gets a wall where it meets another room.`,
    create: pen("ring", ({ document }, outline) => addRoom(document.level, document.floor, outline)),
  },
  floor: {
    label: "Floor area",
    key: "A",
    hint: `${AREA_HINT} It joins the floor that it touches, with no wall between.`,
    create: pen("ring", (editing, outline) => put(editing, "walkable", outline)),
  },
};

export const WALL_TOOLS: Record<string, ToolInfo> = {
  wall: {
    label: "Wall",
    key: "W",
    hint: "Drag, or click its points and press Enter.",
    options: [THICKNESS],
    create: pen("line", (editing, points) =>
      put(editing, "walls", { points, thickness: chosenSize(editing, THICKNESS) }),
    ),
  },
};

export const DOOR_TOOLS: Record<string, ToolInfo> = {
  door: {
    label: "Door",
    key: "D",
    hint: "Click a wall, or drag along a wall or across an opening. A door to the outside gets an exit.",
    options: [DOOR_WIDTH],
    create: pen("segment", ({ document }, ends) => addDoor(document.level, document.floor, ends as Edge), {
      stamp: doorStamp,
    }),
  },
};

export const OBSTACLE_TOOLS: Record<string, ToolInfo> = {
  prop: {
    label: "Obstacle",
    key: "O",
    hint: `${AREA_HINT} A click puts up a round pillar, if that is the kind.`,
    options: [OBSTACLE],
    create: pen(
      "ring",
      (editing, polygon) => put(editing, "obstacles", { polygon, kind: chosenChoice(editing, OBSTACLE) }),
      {
        stamp: pillarStamp,
      },
    ),
  },
  seats: {
    label: "Seat rows",
    key: "B",
    hint: "Drag a block. The rows run along its longer side.",
    options: [PITCH],
    create: pen(
      "box",
      (editing, box) =>
        put(
          editing,
          "obstacles",
          ...seatRows(box, chosenSize(editing, PITCH)).map((polygon) => ({ polygon, kind: "seats" })),
        ),
      {
        sketch: (editing, box) => ({
          shapes: seatRows(box, chosenSize(editing, PITCH)).map((points) => ({ points, form: "ring" })),
          labels: [],
        }),
      },
    ),
  },
};
