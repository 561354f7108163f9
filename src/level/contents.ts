/** Everything in a level, whatever its kind: where it is kept, where its points are, and which floors it names. */
import type { Ring } from "../base/math/region.ts";
import { type Path, valueAt } from "../base/paths.ts";
import type { Level } from "./file/schema.ts";
import { entryOf, OBJECT_KINDS, type ObjectKind } from "./objects.ts";
import { type IdsOf, pointsIn, POLYGON, type Slot } from "./objects/kind.ts";

/** What a floor keeps. The objects are kept by the level. */
const ON_FLOORS = {
  walkable: { path: [], form: "ring" },
  obstacles: POLYGON,
  walls: { path: ["points"], form: "line" },
} satisfies Record<string, Slot>;

type FloorKind = keyof typeof ON_FLOORS;
export type Kind = FloorKind | ObjectKind;

export function isOnFloors(kind: Kind): kind is FloorKind {
  return Object.hasOwn(ON_FLOORS, kind);
}

export function slotsOf(kind: Kind, value: object): Slot[] {
  return isOnFloors(kind) ? [ON_FLOORS[kind]] : entryOf(kind).slots(value);
}

export function stripOf(kind: Kind, value: object): Ring | undefined {
  return isOnFloors(kind) ? undefined : entryOf(kind).strip?.(value);
}

/** Whether an object of this kind names its one floor under `floor`. */
export function isPlaced(kind: Kind): boolean {
  return !isOnFloors(kind) && !entryOf(kind).floorPaths;
}

export function floorPathsOf(kind: Kind, value: object): Path[] {
  return isOnFloors(kind) ? [] : (entryOf(kind).floorPaths?.(value) ?? [["floor"]]);
}

/** Each key of a kind that lists ids, with the kind that they are of. */
export function referencesOf(kind: Kind): [key: string, kind: string][] {
  return isOnFloors(kind) ? [] : Object.entries(entryOf(kind).references ?? {});
}

export function idsIn(level: Level): IdsOf {
  const lists = new Map<string, string[]>();
  return (list) => {
    if (!lists.has(list))
      lists.set(
        list,
        ((valueAt(level, [list]) ?? []) as { id: string }[]).map(({ id }) => id),
      );
    return lists.get(list)!;
  };
}

/** What the floors keep comes first. */
export function* contentsOf(level: Level): Generator<{ kind: Kind; path: Path; value: object }> {
  for (const kind of Object.keys(ON_FLOORS) as FloorKind[]) {
    for (const [f, floor] of level.floors.entries())
      for (const [i, value] of floor[kind]?.entries() ?? []) yield { kind, path: ["floors", f, kind, i], value };
  }
  for (const kind of OBJECT_KINDS)
    for (const [i, value] of level[kind]?.entries() ?? []) yield { kind, path: [kind, i], value };
}

export interface Drawn {
  path: Path;
  points: Ring;
  form: Slot["form"] | "strip";
}

/** Every list of coordinates in the level. */
export function* drawnIn(level: Level): Generator<Drawn> {
  for (const { kind, path, value } of contentsOf(level)) {
    const [slots, strip] = [slotsOf(kind, value), stripOf(kind, value)];
    for (const slot of slots) {
      const isWhole = slots.length === 1 && slot.form === "line";
      yield { path: isWhole ? path : [...path, ...(slot.path ?? [])], points: pointsIn(value, slot), form: slot.form };
    }
    if (strip) yield { path, points: strip, form: "strip" };
  }
}
