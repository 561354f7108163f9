import type { Point } from "../../base/math/geometry.ts";
import { contains } from "../../base/math/region.ts";
import { rounded } from "../../base/math/rounded.ts";
import { setIn, valueAt } from "../../base/paths.ts";
import { InputError } from "../../base/problems.ts";
import { floorPathsOf } from "../../level/contents.ts";
import { LIMITS } from "../../level/file/limits.ts";
import type { Level } from "../../level/file/schema.ts";
import { STOREY } from "../../level/parts/stairwells.ts";
import { HEADROOM } from "../../level/venue/sizes.ts";
import { freeId, type Loose, paste, remove } from "./edits.ts";
import { joinsFloors, type Thing, thingsIn, thingsOn } from "./things.ts";

/** Adding, repeating, renaming and removing floors. */

export function elevationOf({ floors }: Level, floor: number): number {
  return floors[floor].elevation ?? 0;
}

/** The indices of the floors, from the lowest up. */
export function floorsByHeight(level: Level): number[] {
  return [...level.floors.keys()].toSorted((a, b) => elevationOf(level, a) - elevationOf(level, b));
}

/** The nearest floor above (+1) or below (−1), if there is one. */
export function floorNextTo(level: Level, floor: number, way: 1 | -1): number | undefined {
  const rise = (other: number): number => way * (elevationOf(level, other) - elevationOf(level, floor));
  return [...level.floors.keys()].filter((other) => rise(other) > 0).toSorted((a, b) => rise(a) - rise(b))[0];
}

/** The lowest of the floors that have about as much on them as any. */
export function mainFloorOf(level: Level): number {
  const counts = level.floors.map((_, floor) => thingsOn(level, floor).length);
  return floorsByHeight(level).find((floor) => counts[floor] >= Math.max(...counts) / 2)!;
}

/** A floor's rooms, floor areas and stairwells. */
export function groundsOn(level: Level, floor: number): Thing[] {
  return thingsOn(level, floor).filter(({ kind }) => kind === "rooms" || kind === "walkable" || kind === "stairwells");
}

export function hasGroundAt(level: Level, floor: number, point: Point): boolean {
  return groundsOn(level, floor).some(({ shapes }) => shapes.some(({ points }) => contains([points], ...point)));
}

/** Stairwells and lifts, which list their floors. */
function shaftsOn(level: Level, floor: number): Thing[] {
  return thingsOn(level, floor).filter(({ value }) => Array.isArray(value.floors));
}

function serving(before: Level, shafts: readonly Thing[], change: (ids: string[]) => string[]): Level {
  return shafts.reduce(
    (level, { path, value }) => setIn(level, [...path, "floors"], change(value.floors as string[])),
    before,
  );
}

/** A new, empty top floor, which is the last in the list. A stairwell or a lift that led nowhere now leads to it. */
export function addFloor(level: Level): Level {
  const [top, id] = [floorsByHeight(level).at(-1)!, freeId(level, "floor")];
  const floors = [...level.floors, { id, elevation: elevationOf(level, top) + STOREY, walkable: [] }];
  return serving(
    { ...level, floors },
    shaftsOn(level, top).filter((shaft) => shaft.floors.length === 1),
    (ids) => [...ids, id],
  );
}

/** A thing with other names for its floors. */
function onFloors({ kind, value }: Loose, nameOf: (id: unknown) => unknown): Loose {
  return {
    kind,
    value: floorPathsOf(kind, value).reduce((each, path) => setIn(each, path, nameOf(valueAt(each, path))), value),
  };
}

/**
 * Stacks copies of a floor on it, which come last in the list, and lifts the floors above to make room. Its stairwells
 * and lifts serve the copies, and its stairs and ramps are repeated between them. Its exits are not copied.
 */
export function repeatFloor(before: Level, floor: number, times: number): Level {
  if (before.floors.length + times > LIMITS.floors)
    throw new InputError(`A level has at most ${LIMITS.floors} floors.`);
  const base = elevationOf(before, floor);
  const riseTo = (other: number): number => Math.abs(elevationOf(before, other) - base);
  const next = [floorNextTo(before, floor, 1), floorNextTo(before, floor, -1)].find(
    (other) => other !== undefined && riseTo(other) >= HEADROOM,
  );
  const height = next === undefined ? STOREY : riseTo(next);
  const things = thingsOn(before, floor);
  const contents = things.filter((thing) => !joinsFloors(thing) && thing.kind !== "exits" && !thing.value.exit);
  const links = things.filter(({ kind }) => kind === "links");
  const flights = links.filter(({ floors }) => next !== undefined && floors.includes(next));
  const lowerOfPair = before.floors[next !== undefined && elevationOf(before, next) < base ? next : floor].id;

  const floors = before.floors.map((each) =>
    (each.elevation ?? 0) > base ? { ...each, elevation: rounded(each.elevation! + times * height) } : each,
  );
  let level: Level = { ...before, floors };
  const ids = [before.floors[floor].id];
  for (let nth = 1; nth <= times; nth++) {
    const { edgeHeight, surface } = before.floors[floor];
    const look = { ...(edgeHeight !== undefined && { edgeHeight }), ...(surface && { surface }) };
    ids.push(freeId(level, "floor"));
    level = {
      ...level,
      floors: [...level.floors, { id: ids[nth], elevation: rounded(base + nth * height), ...look, walkable: [] }],
    };
    const between = flights.map((flight) =>
      onFloors(flight, (id = before.floors[0].id) => ids[id === lowerOfPair ? nth - 1 : nth]),
    );
    level = paste(level, level.floors.length - 1, [...contents, ...between], (point) => point).level;
  }
  for (const link of links.filter((each) => each.floors.some((end) => elevationOf(before, end) > base)))
    level = setIn(
      level,
      link.path,
      onFloors(link, (id = before.floors[0].id) => (id === ids[0] ? ids[times] : id)).value,
    );
  return serving(level, shaftsOn(before, floor), (served) => [...served, ...ids.slice(1)]);
}

/**
 * A thing that was copied on the floor `from` of one level, for the floor `to` of another. What joined floors joins
 * those that lie as many above and below; stairs that find no floor there lead the other way.
 */
export function refloored(thing: Thing, source: Level, from: number, target: Level, to: number): Loose {
  if (!joinsFloors(thing)) return thing;
  const [olds, news] = [floorsByHeight(source), floorsByHeight(target)];
  const steps = thing.floors.map((floor) => olds.indexOf(floor) - olds.indexOf(from));
  const idsBy = (way: number): (string | undefined)[] =>
    steps.map((step) => target.floors[news[news.indexOf(to) + way * step]]?.id);
  const { kind, value } = thing;
  if (kind !== "links") {
    const ids = idsBy(1).filter((id) => id !== undefined);
    return { kind, value: { ...value, floors: ids.length > 0 ? ids : [target.floors[to].id] } };
  }
  const ids = [idsBy(1), idsBy(-1)].find((each) => !each.includes(undefined));
  if (!ids) throw new InputError("Stairs and ramps need two floors. Press Add floor first.");
  return onFloors(thing, () => ids.shift());
}

export function renameFloor(before: Level, floor: number, id: string): Level {
  const old = before.floors[floor].id;
  let level = setIn(before, ["floors", floor, "id"], id);
  for (const { kind, path, value } of thingsIn(before))
    for (const at of floorPathsOf(kind, value))
      if (valueAt(value, at) === old) level = setIn(level, [...path, ...at], id);
  return level;
}

/** What is on the floor goes with it, except for stairwells and lifts that still serve another. */
export function removeFloor(before: Level, floor: number): Level {
  const { id } = before.floors[floor];
  const kept = shaftsOn(before, floor).filter(({ floors }) => floors.some((other) => other !== floor));
  const level = serving(before, kept, (ids) => ids.filter((each) => each !== id));
  return setIn(remove(level, thingsOn(level, floor)), ["floors", floor], undefined);
}
