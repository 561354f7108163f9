import type { Point } from "../../base/math/geometry.ts";
import type { Document } from "../model/document.ts";
import { floorNextTo } from "../model/floors.ts";
import { type Part, type Thing, thingsIn } from "../model/things.ts";
import { type Pointer, type Snapped, Snapper } from "./snapping.ts";

/** A press that moves further than this many pixels is a drag. */
export const SLOP = 4;

/** What the tools are set to. */
export interface Options {
  grid: number;
  thickness: number;
  doorWidth: number;
  linkWidth: number;
  /** The id of the floor that links and lifts lead to; empty for the next one. */
  toFloor: string;
  prop: string;
  pitch: number;
}

export interface Editing {
  document: Document;
  options: Options;
}

/** What a tool draws over the level. */
export interface Guide {
  shapes: Part[];
  labels: { at: Point; text: string }[];
  handles?: { at: Point; form: "corner" | "side" | "turn" }[];
  cursor?: Snapped;
}

/** A small state machine. It changes the document only by one commit at the end of a gesture. */
export interface Tool {
  press(pointer: Pointer): void;
  move(pointer: Pointer): void;
  release(pointer: Pointer): void;
  doubleClick(pointer: Pointer): void;
  /** Returns whether it had a use for the key. */
  key(key: string): boolean;
  /** Drops the gesture in progress. Returns whether there was one. */
  cancel(): boolean;
  /** `pixel` is the metres in a pixel. */
  guide(pixel: number): Guide;
}

/** The floor that links and lifts from the present one lead to. */
export function targetFloor({ document: { level, floor }, options }: Editing): number | undefined {
  const chosen = level.floors.findIndex(({ id }) => id === options.toFloor);
  return chosen >= 0 ? chosen : (floorNextTo(level, floor, 1) ?? floorNextTo(level, floor, -1));
}

/** Snaps to what is on this floor, and to the floor areas and walls of the floors that are ghosted. */
export function snapperFor(editing: Editing, except: readonly Thing[] = []): Snapper {
  const { level, floor } = editing.document;
  const ghosts = new Set([floorNextTo(level, floor, -1), targetFloor(editing)]);
  const left = new Set(except.map(({ key }) => key));
  const isSeen = ({ kind, floors }: Thing): boolean =>
    floors.includes(floor) || (ghosts.has(floors[0]) && (kind === "walkable" || kind === "walls"));
  return new Snapper(
    thingsIn(level).filter((thing) => isSeen(thing) && !left.has(thing.key)),
    editing.options.grid,
  );
}
