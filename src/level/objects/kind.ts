/** What has to be said of a kind of object for a level to hold it. */
import type { z } from "zod";
import type { Point } from "../../base/math/geometry.ts";
import type { Region, Ring } from "../../base/math/region.ts";
import { type Path, valueAt } from "../../base/paths.ts";
import type { Finding } from "../../base/problems.ts";
import { frameOf, type Pose } from "../pose.ts";
import type { Floor } from "../venue/floor.ts";
import type { Edge } from "../venue/links.ts";
import type { Outline } from "../venue/outline.ts";
import type { SeatBlock } from "../venue/seats.ts";

/**
 * Where in an object some of its points are. Without a path, they are its `from` and `to`, or for a pose `at` and a
 * step ahead.
 */
export interface Slot {
  path?: Path;
  form: "ring" | "line" | "dots" | "pose";
}

/** The ids in a list of the level, such as "floors" or "exits". */
export type IdsOf = (list: string) => readonly string[];

/** The elevation of the floor with an id. */
export type ElevationOf = (floor: string) => number;

/** What an object is built with. */
export interface Site {
  /** From the level's coordinates to the venue's. */
  local: (points: Ring) => Ring;
  localEdge(ends: Ring): Edge;
  /** The index and the height of a floor; the first, if there is no id. */
  storey(id?: string): { floor: number; z: number };
  /** Empty for a kind with a `well`, which is built before them. */
  floors: readonly Floor[];
  seating: readonly SeatBlock[];
  idsOf: IdsOf;
}

/** What an object has to fit. */
export interface Ground extends Outline {
  floors: readonly Floor[];
  origin: Point;
}

/** How an object or a part is written. The paths of findings start at it. */
export interface KindInFile<Schema extends z.ZodType = z.ZodType> {
  schema: Schema;
  slots(spec: z.infer<Schema>): Slot[];
  /** The convex strip that it covers, if that is not one of its slots. */
  strip?(spec: z.infer<Schema>): Ring;
  /** Where it names its floors, if not under `floor`. */
  floorPaths?(spec: z.infer<Schema>): Path[];
  /** For each of its keys that holds an id or a list of them, the kind of object that they are of. */
  references?: Readonly<Record<string, string>>;
  /** What is wrong with it as it is written. Its id, floors, references and shapes are checked for it. */
  check?(spec: z.infer<Schema>, idsOf: IdsOf, elevationOf: ElevationOf): Iterable<Finding>;
}

export interface KindOfObject<Schema extends z.ZodType = z.ZodType, Built = unknown> extends KindInFile<Schema> {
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
export const POSE: Slot = { form: "pose" };

export function pointsIn(spec: object, { path, form }: Slot): Ring {
  if (form === "pose") return [0, 1].map((ahead) => frameOf(spec as Pose)([0, ahead]));
  return (path ? valueAt(spec, path) : [valueAt(spec, ["from"]), valueAt(spec, ["to"])]) as Ring;
}
