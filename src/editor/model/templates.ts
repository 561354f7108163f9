/** Levels to start from, made by the same edits as a user's. */
import type { Point } from "../../base/math/geometry.ts";
import { LEVEL_VERSION, type Level } from "../../level/file/schema.ts";
import { addDoorway, addLift, addLink, addRoom, doorwayAt, seatRows } from "./building.ts";
import { add, type Loose } from "./edits.ts";
import { addFloor } from "./floors.ts";
import { rectangle } from "./plane.ts";

function empty(name: string): Level {
  return { version: LEVEL_VERSION, name, floors: [{ id: "ground", walkable: [] }] };
}

function withRoom(level: Level, floor: number, from: Point, to: Point): Level {
  return addRoom(level, floor, rectangle(from, to)).level;
}

function withDoor(level: Level, at: Point, width: number): Level {
  return addDoorway(level, 0, doorwayAt(level, 0, at, width, 0.1)!).level;
}

function crowd(id: string, from: Point, to: Point, count: number): Loose {
  return {
    kind: "crowds",
    value: { id, area: rectangle(from, to), count, mix: { "manual-wheelchair": 0.02, cane: 0.03 } },
  };
}

function hall(): Level {
  const rooms = withRoom(withRoom(empty("Hall and foyer"), 0, [0, 6], [20, 22]), 0, [0, 0], [20, 6]);
  const level = withDoor(withDoor(withDoor(rooms, [3, 6], 1.6), [17, 6], 1.6), [10, 0], 2.4);
  const stage: Loose = { kind: "obstacles", value: { polygon: rectangle([5, 19], [15, 22]), kind: "stage" } };
  const seats = seatRows(rectangle([5, 9], [15, 16]), 1.5).map((polygon): Loose => ({
    kind: "obstacles",
    value: { polygon, kind: "seats" },
  }));
  return add(level, 0, stage, ...seats, crowd("audience", [1, 8], [19, 18], 150)).level;
}

function twoFloors(): Level {
  const ground = withDoor(withRoom(empty("Two floors"), 0, [0, 0], [20, 12]), [0, 6], 1.6);
  const upper = withRoom(addFloor(ground), 1, [12, 0], [26, 12]);
  const joined = addLift(
    addLink(
      upper,
      "stairs",
      [0, 1],
      [
        [6.5, 2],
        [12, 2],
      ],
      1.8,
    ).level,
    [0, 1],
    rectangle([13, 10], [15, 12]),
  );
  return add(joined.level, 1, crowd("visitors", [16, 1], [25, 11], 80)).level;
}

export const TEMPLATES: Record<string, () => Level> = {
  Empty: () => empty("Untitled"),
  "Hall and foyer": hall,
  "Two floors": twoFloors,
};
