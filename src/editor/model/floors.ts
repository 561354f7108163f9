import { setIn, valueAt } from "../../base/paths.ts";
import { floorPathsOf } from "../../level/contents.ts";
import type { Level } from "../../level/file/schema.ts";
import { freeId, remove } from "./edits.ts";
import { thingsIn, thingsOn } from "./things.ts";

/** Adding, renaming and removing floors. */

const STOREY = 3;

export function elevationOf({ floors }: Level, floor: number): number {
  return floors[floor].elevation ?? 0;
}

/** The nearest floor above (+1) or below (−1), if there is one. */
export function floorNextTo(level: Level, floor: number, way: 1 | -1): number | undefined {
  const rise = (other: number): number => way * (elevationOf(level, other) - elevationOf(level, floor));
  return [...level.floors.keys()].filter((other) => rise(other) > 0).toSorted((a, b) => rise(a) - rise(b))[0];
}

/** A new, empty top floor, which is the last in the list. */
export function addFloor(level: Level): Level {
  const top = Math.max(...level.floors.map((_, floor) => elevationOf(level, floor)));
  return { ...level, floors: [...level.floors, { id: freeId(level, "floor"), elevation: top + STOREY, walkable: [] }] };
}

export function renameFloor(before: Level, floor: number, id: string): Level {
  const old = before.floors[floor].id;
  let level = setIn(before, ["floors", floor, "id"], id);
  for (const { kind, path, value } of thingsIn(before))
    for (const at of floorPathsOf(kind, value))
      if (valueAt(value, at) === old) level = setIn(level, [...path, ...at], id);
  return level;
}

/** What is on the floor goes with it, except for lifts that still serve two others. */
export function removeFloor(before: Level, floor: number): Level {
  const { id } = before.floors[floor];
  let level = before;
  for (const [i, lift] of before.lifts?.entries() ?? []) {
    const others = lift.floors.filter((each) => each !== id);
    if (others.length >= 2) level = setIn(level, ["lifts", i, "floors"], others);
  }
  return setIn(remove(level, thingsOn(level, floor)), ["floors", floor], undefined);
}
