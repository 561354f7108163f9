import type { Point } from "../../base/math/geometry.ts";
import type { Ring } from "../../base/math/region.ts";
/** Changes to a level. Each gives a new level, and keeps the ids by which things refer to each other in step. */
import { type Path, setIn, valueAt } from "../../base/paths.ts";
import type { Level } from "../../level/file/schema.ts";
import { distance } from "./plane.ts";
import { type Kind, ON_FLOORS, partsOf, reshaped, type Thing, thingsIn, thingsOn } from "./things.ts";

/** A level, and the keys of the things in it that are selected. */
export interface Edit {
  level: Level;
  selection: readonly string[];
}

/** A thing that is in no level yet. */
export interface Loose {
  kind: Kind;
  value: object;
}

/** Points this close are one point. */
const TOUCH = 0.006;

/** The first of "stem-1", "stem-2", … that no floor or thing has as its id. */
export function freeId(level: Level, stem: string): string {
  const taken = new Set([...level.floors.map(({ id }) => id), ...thingsIn(level).map(({ value }) => value.id)]);
  const base = stem.replace(/-\d+$/, "");
  for (let n = 1; ; n++) if (!taken.has(`${base}-${n}`)) return `${base}-${n}`;
}

/** Puts things on a floor, and selects them. Links and lifts name their own floors. */
export function add(before: Level, floor: number, ...things: Loose[]): Edit {
  let level = before;
  const selection = things.map(({ kind, value }) => {
    const isOwned = ON_FLOORS.some((owned) => owned === kind);
    const path: Path = isOwned ? ["floors", floor, kind] : [kind];
    const list = (valueAt(level, path) ?? []) as object[];
    const isPlaced = !isOwned && kind !== "links" && kind !== "lifts";
    const placed = isPlaced ? setIn(value, ["floor"], floor > 0 ? level.floors[floor].id : undefined) : value;
    level = setIn(level, path, [...list, reshaped(kind, placed, (points) => points.map((point): Point => [...point]))]);
    return [...path, list.length].join("/");
  });
  return { level, selection };
}

/** Changes or, with `undefined`, drops the references that crowds make to an exit or a waypoint. */
function redirect(level: Level, kind: Kind, from: unknown, to?: string): Level {
  const key = kind === "exits" ? "exits" : kind === "waypoints" ? "route" : undefined;
  if (!key) return level;
  return (level.crowds ?? []).reduce((result, crowd, i) => {
    if (!crowd[key]?.some((id) => id === from)) return result;
    const ids = crowd[key].flatMap((id) => (id === from ? (to ?? []) : id));
    return setIn(result, ["crowds", i, key], ids.length > 0 ? ids : undefined);
  }, level);
}

export function rename(level: Level, { kind, path, value }: Thing, id: string | undefined): Level {
  return setIn(id === undefined ? level : redirect(level, kind, value.id, id), [...path, "id"], id);
}

export function remove(before: Level, things: readonly Thing[]): Level {
  let level = before;
  // From the back, so that the indices of the rest hold.
  for (const { kind, path, value } of things.toSorted((a, b) => Number(b.path.at(-1)) - Number(a.path.at(-1)))) {
    level = setIn(level, path, undefined);
    const list = valueAt(level, path.slice(0, -1)) as { id?: string }[];
    if (!list.some(({ id }) => id === value.id)) level = redirect(level, kind, value.id);
    if (kind !== "walkable" && list.length === 0) level = setIn(level, path.slice(0, -1), undefined);
  }
  return level;
}

/** Changes the points of some things. The ends of walls that touch the end of a door go where that goes. */
export function reshape(before: Level, things: readonly Thing[], change: (points: Ring, part: number) => Ring): Level {
  let level = before;
  for (const { kind, path, value } of things) level = setIn(level, path, reshaped(kind, value, change));
  for (const door of things.filter(({ kind }) => kind === "doors")) {
    const [was, is] = [door.parts[0].points, partsOf("doors", valueAt(level, door.path) as object)[0].points];
    const follow = (point: Point): Point => is[was.findIndex((end) => distance(end, point) < TOUCH)] ?? point;
    for (const wall of thingsOn(before, door.floors[0])) {
      const { points } = wall.parts[0] ?? {};
      if (wall.kind !== "walls" || things.some(({ key }) => key === wall.key)) continue;
      for (const end of [0, points.length - 1])
        if (follow(points[end]) !== points[end])
          level = setIn(level, [...wall.path, "points", end], follow(points[end]));
    }
  }
  return level;
}

export function transform(level: Level, things: readonly Thing[], move: (point: Point) => Point): Level {
  return reshape(level, things, (points) => points.map(move));
}

/** Adds copies, with new ids. Copies of crowds refer to the copies of their exits and waypoints, where there are any. */
export function paste(before: Level, floor: number, things: readonly Loose[], move: (point: Point) => Point): Edit {
  let level = before;
  const selection: string[] = [];
  const renamed = new Map<string, string>();
  const isCrowd = ({ kind }: Loose): number => Number(kind === "crowds");
  for (const { kind, value } of things.toSorted((a, b) => isCrowd(a) - isCrowd(b))) {
    let copy = reshaped(kind, value, (points) => points.map(move));
    const id = valueAt(copy, ["id"]);
    if (typeof id === "string") {
      const fresh = freeId(level, id);
      copy = setIn(copy, ["id"], fresh);
      renamed.set(`${kind}/${id}`, fresh);
    }
    for (const [key, list] of kind === "crowds"
      ? [
          ["exits", "exits"],
          ["route", "waypoints"],
        ]
      : []) {
      const ids = valueAt(copy, [key]) as string[] | undefined;
      copy = setIn(
        copy,
        [key],
        ids?.map((old) => renamed.get(`${list}/${old}`) ?? old),
      );
    }
    const added = add(level, floor, { kind, value: copy });
    level = added.level;
    selection.push(...added.selection);
  }
  return { level, selection };
}
