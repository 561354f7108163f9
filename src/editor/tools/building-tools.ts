/** The tools that draw the building on one floor. */
import { distance, stretchNear } from "../../level/plane.ts";
import type { Edge } from "../../level/venue/links.ts";
import { addRoom } from "../model/building.ts";
import { addDoor, wallAt } from "../model/doorways.ts";
import { type Edit, freeId } from "../model/edits.ts";
import { AREA_HINT, pen, put } from "./making.ts";
import { REACH } from "./snapping.ts";
import { chosenSize, type Editing, type SizeOption, type ToolInfo } from "./tool.ts";

const THICKNESS: SizeOption = { label: "Thickness, m", usual: 0.2, least: 0.01, most: 100 };
const DOOR_WIDTH: SizeOption = { label: "Door width, m", usual: 1.2, least: 0.4 };
const WINDOW_WIDTH: SizeOption = { label: "Window width, m", usual: 1.8, least: 0.2 };

/** For something that a click puts into a wall, and that a drag draws along one. */
function inWall(width: SizeOption, edit: (editing: Editing, opening: Edge) => Edit): ToolInfo["create"] {
  return pen("segment", (editing, ends) => edit(editing, ends as Edge), {
    stamp(editing, { at, pixel }, snapped) {
      const near = distance(at, snapped) < REACH * pixel ? snapped : at;
      const wall = wallAt(editing.document.level, editing.document.floor, near, 0.1 + REACH * pixel);
      return wall && edit(editing, stretchNear(wall, near, chosenSize(editing, width)));
    },
  });
}

export const ROOM_TOOL: ToolInfo = {
  label: "Room",
  group: "Build",
  icon: "M8 17H3V3h14v14h-5M8 17v-4",
  key: "R",
  hint: `${AREA_HINT} It gets a wall where it meets other floor.`,
  create: pen("ring", ({ document }, outline) => addRoom(document.level, document.floor, outline)),
};

export const FLOOR_TOOL: ToolInfo = {
  label: "Floor area",
  group: "Build",
  icon: "M2 14l5-8h11l-5 8zM4.5 10h11M12.5 6l-5 8",
  key: "A",
  hint: `${AREA_HINT} It joins the floor areas that it touches, with no wall between.`,
  create: pen("ring", (editing, outline) => put(editing, "walkable", outline)),
};

export const WALL_TOOL: ToolInfo = {
  label: "Wall",
  group: "Build",
  icon: "M2 5h16v11H2zM2 8.7h16M2 12.3h16M10 5v3.7M6 8.7v3.6M14 8.7v3.6M10 12.3V16",
  key: "W",
  hint: "Drag, or click its points and press Enter.",
  options: [THICKNESS],
  create: pen("line", (editing, points) =>
    put(editing, "walls", { points, thickness: chosenSize(editing, THICKNESS) }),
  ),
};

export const DOOR_TOOL: ToolInfo = {
  label: "Door",
  group: "Build",
  icon: "M1 16h4V5a11 11 0 0 1 11 11h3",
  key: "D",
  hint: "Click a wall, or drag along a wall or across an opening. A door to the outside is an exit.",
  options: [DOOR_WIDTH],
  create: inWall(DOOR_WIDTH, ({ document }, opening) => addDoor(document.level, document.floor, opening)),
};

export const WINDOW_TOOL: ToolInfo = {
  label: "Window",
  group: "Build",
  icon: "M4 3h12v13H4zM10 3v13M4 9h12M2 16h16",
  key: "I",
  hint: "Click a wall, or drag along one. A window changes only the look.",
  options: [WINDOW_WIDTH],
  create: inWall(WINDOW_WIDTH, (editing, [from, to]) =>
    put(editing, "windows", { id: freeId(editing.document.level, "window"), from, to }),
  ),
};
