/** Levels to start from, made by the same edits as a user's. */
import type { Point } from "../../base/math/geometry.ts";
import { LEVEL_VERSION, type Level } from "../../level/file/schema.ts";
import { rectangle, stretchNear } from "../../level/plane.ts";
import { NORTH } from "../../level/pose.ts";
import { addArray, addAudience, addLift, addRoom, addSeating, addStairwell } from "./building.ts";
import { addDoor, wallAt } from "./doorways.ts";
import { add } from "./edits.ts";
import { repeatFloor } from "./floors.ts";
import { thingsOf } from "./things.ts";

function empty(name: string): Level {
  return { version: LEVEL_VERSION, name, floors: [{ id: "ground", walkable: [] }] };
}

function withRoom(level: Level, from: Point, to: Point): Level {
  return addRoom(level, 0, rectangle(from, to)).level;
}

function withDoor(level: Level, at: Point, width: number): Level {
  return addDoor(level, 0, stretchNear(wallAt(level, 0, at, 0.1)!, at, width)).level;
}

function hall(): Level {
  const rooms = withRoom(withRoom(empty("Hall and foyer"), [0, 6], [20, 23]), [0, 0], [20, 6]);
  const level = withDoor(withDoor(withDoor(rooms, [2, 6], 1.6), [18, 6], 1.6), [10, 0], 2.4);
  const staged = addArray(
    level,
    0,
    "stage",
    [
      [5, 19.5],
      [15, 23],
    ],
    NORTH,
  ).level;
  const seated = addSeating(
    staged,
    0,
    [
      [3.8, 9],
      [16.2, 17],
    ],
    NORTH,
    { aisles: 2, rake: 0.2 },
  );
  return addAudience(seated.level, thingsOf(seated)[0]).level;
}

function twoFloors(): Level {
  const room = withDoor(withRoom(empty("Two floors"), [0, 0], [20, 12]), [0, 6], 1.6);
  const joined = addLift(addStairwell(room, 0, [5, 6.75], NORTH).level, 0, rectangle([9, 10], [11, 12])).level;
  const mix = { "manual-wheelchair": 0.02, cane: 0.03 };
  const value = { id: "visitors", area: rectangle([12, 1], [19, 11]), count: 60, mix };
  return add(repeatFloor(joined, 0, 1), 1, { kind: "crowds", value }).level;
}

export const TEMPLATES: Record<string, () => Level> = {
  Empty: () => empty("Untitled"),
  "Hall and foyer": hall,
  "Two floors": twoFloors,
};
