/** What has to be said of a kind of object for a level to hold it. */
import type { z } from "zod";
import type { Point } from "../../base/math/geometry.ts";
import type { Region, Ring } from "../../base/math/region.ts";
import { type Path, valueAt } from "../../base/paths.ts";
import type { Finding } from "../../base/problems.ts";
import type { Floor } from "../venue/floor.ts";
import type { Edge } from "../venue/links.ts";
import type { Outline } from "../venue/outline.ts";

/** Where in an object some of its points are. Without a path, they are its `from` and `to`. */
export interface Slot {
  path?: Path;
  form: "ring" | "line" | "dots";
}

/** The ids in a list of the level, such as "floors" or "exits". */
export type IdsOf = (list: string) => readonly string[];

/** What an object is built with. */
export interface Site {
  /** From the level's coordinates to the venue's. */
  local: (points: Ring) => Ring;
  localEdge(ends: Ring): Edge;
  /** The index and the height of a floor; the first, if there is no id. */
  storey(id?: string): { floor: number; z: number };
  /** Empty for a kind with a `well`, which is built before them. */
  floors: readonly Floor[];
  idsOf: IdsOf;
}

/** What an object has to fit. */
export interface Ground extends Outline {
  floors: readonly Floor[];
  origin: Point;
}

/** The paths of findings start at the object. */
export interface KindOfObject<Schema extends z.ZodType = z.ZodType, Built = unknown> {
  schema: Schema;
  slots(spec: z.infer<Schema>): Slot[];
  /** The convex strip that it covers, if that is not one of its slots. */
  strip?(spec: z.infer<Schema>): Ring;
  /** Where it names its floors, if not under `floor`. */
  floorPaths?(spec: z.infer<Schema>): Path[];
  /** For each of its keys that lists ids, the kind of object that they are of. */
  references?: Readonly<Record<string, string>>;
  /** What is wrong with it as it is written. Its id, floors, references and shapes are checked for it. */
  check?(spec: z.infer<Schema>, idsOf: IdsOf): Iterable<Finding>;
  build(spec: z.infer<Schema>, site: Site): Built;
  /** What it takes out of the floors that it passes, on its way between some heights. */
  well?(built: Built): { region: Region; heights: number[] };
  /** What is wrong with it where it stands. `all` are the objects of its kind. */
  fit?(built: Built, ground: Ground, all: readonly Built[]): Iterable<Finding>;
}

/** Gives an entry's functions their types. */
export function defineKind<Schema extends z.ZodType, Built>(
  kind: KindOfObject<Schema, Built>,
): KindOfObject<Schema, Built> {
  return kind;
}

export const POLYGON: Slot = { path: ["polygon"], form: "ring" };
export const FROM_TO: Slot = { form: "line" };

export function pointsIn(spec: object, { path }: Slot): Ring {
  return (path ? valueAt(spec, path) : [valueAt(spec, ["from"]), valueAt(spec, ["to"])]) as Ring;
}
