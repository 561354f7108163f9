import type { Point } from "../../base/math/geometry.ts";
import type { Ring } from "../../base/math/region.ts";
import { corner } from "../../base/math/rounded.ts";
import { type Path, setIn, valueAt } from "../../base/paths.ts";
import { contentsOf, floorPathsOf, isOnFloors, type Kind, slotsOf, stripOf } from "../../level/contents.ts";
import type { Level } from "../../level/file/schema.ts";
import { pointsIn, type Slot } from "../../level/objects/kind.ts";

/** The things in a level as the editor handles them: each with a key, its floors, and its points. */

/** A list of points. A `dots` list is of separate points. */
export interface Part {
  points: Ring;
  form: Slot["form"];
}

export interface Thing {
  kind: Kind;
  path: Path;
  /** The path as text, to compare by. */
  key: string;
  /** Indices of floors. */
  floors: number[];
  value: Record<string, unknown>;
  /** What can be dragged point by point. */
  parts: Part[];
  /** What is drawn and clicked. */
  shapes: Part[];
}

export function partsOf(kind: Kind, value: object): Part[] {
  return slotsOf(kind, value).map((slot) => ({ points: pointsIn(value, slot), form: slot.form }));
}

/** A copy of a thing's value with each part's points changed. */
export function reshaped<Value extends object>(
  kind: Kind,
  value: Value,
  change: (points: Ring, part: number) => Ring,
): Value {
  const parts = partsOf(kind, value);
  return slotsOf(kind, value).reduce((result, { path }, i) => {
    const before = parts[i].points;
    // Points that stay keep all their digits.
    const points = change(before, i).map((point) => (before.includes(point) ? point : corner(point)));
    if (!path) return { ...result, from: points[0], to: points[1] };
    return path.length > 0 ? setIn(result, path, points) : (points as Value);
  }, value);
}

export function floorIndex({ floors }: Level, id: unknown): number {
  return Math.max(
    0,
    floors.findIndex((floor) => floor.id === id),
  );
}

function thingOf(level: Level, kind: Kind, path: Path, value: object): Thing {
  const [parts, strip] = [partsOf(kind, value), stripOf(kind, value)];
  return {
    kind,
    path,
    key: path.join("/"),
    floors: isOnFloors(kind)
      ? [Number(path[1])]
      : floorPathsOf(kind, value).map((at) => floorIndex(level, valueAt(value, at))),
    value: value as Thing["value"],
    parts,
    shapes: strip ? [{ points: strip, form: "ring" }] : parts,
  };
}

const listed = new WeakMap<Level, Thing[]>();

/** Everything in a level, from what is drawn first to what is drawn last. */
export function thingsIn(level: Level): Thing[] {
  const things =
    listed.get(level) ?? Array.from(contentsOf(level), ({ kind, path, value }) => thingOf(level, kind, path, value));
  listed.set(level, things);
  return things;
}

export function thingsOn(level: Level, floor: number): Thing[] {
  return thingsIn(level).filter(({ floors }) => floors.includes(floor));
}

/** The thing that a path leads into, if any. */
export function thingAt(level: Level, path: Path): Thing | undefined {
  const key = path.slice(0, path[0] === "floors" ? 4 : 2).join("/");
  return thingsIn(level).find((thing) => thing.key === key);
}

export function pointsOf(things: readonly Thing[]): Point[] {
  return things.flatMap(({ parts }) => parts.flatMap(({ points }) => points));
}
