import type { Point } from "../../base/math/geometry.ts";
import type { Ring } from "../../base/math/region.ts";
import { corner } from "../../base/math/rounded.ts";
/** The things in a level, whatever their kind: where each is kept, which floors it is on, and its points. */
import { type Path, setIn, valueAt } from "../../base/paths.ts";
import type { Level, LevelLink } from "../../level/file/schema.ts";
import { stripBetween } from "../../level/venue/links.ts";

export const ON_FLOORS = ["walkable", "obstacles", "walls"] as const;
export const ON_LEVEL = [
  "areas",
  "crowds",
  "waypoints",
  "refuges",
  "exits",
  "links",
  "lifts",
  "lines",
  "doors",
] as const;
export type Kind = (typeof ON_FLOORS)[number] | (typeof ON_LEVEL)[number];

export const NOUNS: Record<Kind, [one: string, many: string]> = {
  walkable: ["Floor area", "Floor areas"],
  obstacles: ["Obstacle", "Obstacles"],
  walls: ["Wall", "Walls"],
  areas: ["Measuring area", "Measuring areas"],
  crowds: ["Crowd", "Crowds"],
  waypoints: ["Waypoint", "Waypoints"],
  refuges: ["Refuge", "Refuges"],
  exits: ["Exit", "Exits"],
  links: ["Link", "Stairs and ramps"],
  lifts: ["Lift", "Lifts"],
  lines: ["Counting line", "Counting lines"],
  doors: ["Door", "Doors"],
};

/** A list of points. A `dot` list is of separate points. */
export interface Part {
  points: Ring;
  form: "ring" | "line" | "dots";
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

/** Where in a thing each of its parts is. A door's and a line's one part is their `from` and `to`. */
function slotsOf(kind: Kind, value: object): [Path | undefined, Part["form"]][] {
  if (kind === "walkable") return [[[], "ring"]];
  if (kind === "walls") return [[["points"], "line"]];
  if (kind === "doors" || kind === "lines") return [[undefined, "line"]];
  if (kind === "links")
    return [
      [["from", "edge"], "line"],
      [["to", "edge"], "line"],
    ];
  if (kind === "lifts")
    return [
      [["polygon"], "ring"],
      [["door"], "line"],
    ];
  if (kind !== "crowds") return [[["polygon"], "ring"]];
  return "area" in value ? [[["area"], "ring"]] : "positions" in value ? [[["positions"], "dots"]] : [];
}

export function partsOf(kind: Kind, value: object): Part[] {
  return slotsOf(kind, value).map(([path, form]) => ({
    points: (path ? valueAt(value, path) : [valueAt(value, ["from"]), valueAt(value, ["to"])]) as Ring,
    form,
  }));
}

/** A copy of a thing's value with each part's points changed. */
export function reshaped<Value extends object>(
  kind: Kind,
  value: Value,
  change: (points: Ring, part: number) => Ring,
): Value {
  const parts = partsOf(kind, value);
  return slotsOf(kind, value).reduce((result, [path], i) => {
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

function thingOf(level: Level, kind: Kind, path: Path): Thing {
  const value = valueAt(level, path) as Thing["value"];
  const parts = partsOf(kind, value);
  const link = kind === "links" ? (value as LevelLink) : undefined;
  const ids = link ? [link.from.floor, link.to.floor] : kind === "lifts" ? (value.floors as string[]) : [value.floor];
  return {
    kind,
    path,
    key: path.join("/"),
    floors: path[0] === "floors" ? [Number(path[1])] : ids.map((id) => floorIndex(level, id)),
    value,
    parts,
    shapes: link ? [{ points: stripBetween(link.from.edge, link.to.edge), form: "ring" }] : parts,
  };
}

const listed = new WeakMap<Level, Thing[]>();

/** Everything in a level, from what is drawn first to what is drawn last. */
export function thingsIn(level: Level): Thing[] {
  const things = listed.get(level) ?? [
    ...ON_FLOORS.flatMap((kind) =>
      level.floors.flatMap((floor, f) =>
        (floor[kind] ?? []).map((_, i) => thingOf(level, kind, ["floors", f, kind, i])),
      ),
    ),
    ...ON_LEVEL.flatMap((kind) => (level[kind] ?? []).map((_, i) => thingOf(level, kind, [kind, i]))),
  ];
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

export function nameOf({ kind, value, path }: Thing): string {
  if (typeof value.id === "string") return value.id;
  return `${typeof value.kind === "string" ? value.kind : NOUNS[kind][0].toLowerCase()} ${Number(path.at(-1)) + 1}`;
}
