/** What a gesture would add or move, as a level of its own that is quick to build and show. */
import { boundsOf } from "../../base/math/region.ts";
import { type Level, LEVEL_VERSION } from "../../level/file/schema.ts";
import { rectangle } from "../../level/plane.ts";
import { add, type Edit, type Loose } from "./edits.ts";
import { withContents } from "./rooms.ts";
import { pointsOf, thingsOf } from "./things.ts";

/** More things than this are shown by their outlines only. */
const MOST_THINGS = 150;

/** Nothing, if it has nothing solid. What stands on a floor gets a bare one round it. */
export function alone(edit: Edit, floor: number): Level | undefined {
  const things = withContents(edit.level, thingsOf(edit)).filter(({ kind }) => kind !== "crowds");
  if (things.length === 0 || things.length > MOST_THINGS) return undefined;
  const { minX, minY, maxX, maxY } = boundsOf([pointsOf(things)]);
  const hasWalls = things.some(({ kind }) => kind === "rooms" || kind === "walkable");
  const floors = edit.level.floors.map(({ id, elevation }) => ({
    id,
    elevation,
    walkable: [],
    ...(!hasWalls && { edgeHeight: 0 }),
  }));
  const ground: Loose[] = hasWalls
    ? []
    : [{ kind: "walkable", value: rectangle([minX - 1, minY - 1], [maxX + 1, maxY + 1]) }];
  return add({ version: LEVEL_VERSION, floors }, floor, ...ground, ...things).level;
}
