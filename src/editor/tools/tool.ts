import type { Point } from "../../base/math/geometry.ts";
import { InputError } from "../../base/problems.ts";
import type { Level } from "../../level/file/schema.ts";
import type { Document } from "../model/document.ts";
import type { Edit } from "../model/edits.ts";
import { floorNextTo } from "../model/floors.ts";
import { floorIndex, type Shape, type Thing, thingsIn } from "../model/things.ts";
import { type Pointer, type Snapped, Snapper } from "./snapping.ts";

/** A press that moves further than this many pixels is a drag. */
export const SLOP = 4;

/** Something that a tool can be set to. Tools that list the same one share its value. */
export type ToolOption = SizeOption | ChoiceOption;

export interface SizeOption {
  label: string;
  usual: number;
  least: number;
  most?: number;
  isWhole?: boolean;
}

export interface ChoiceOption {
  label: string;
  usual(editing: Editing): string | undefined;
  choices(editing: Editing): readonly string[];
  /** An SVG path for each choice. With them, the choices are shown as a palette. */
  icons?: Record<string, string>;
}

export interface Options {
  grid: number;
  chosen: Map<ToolOption, number | string>;
  /** The selections that the user has kept, by their names. */
  ownParts: Map<string, Level>;
}

export function defaultOptions(): Options {
  return { grid: 0.25, chosen: new Map(), ownParts: new Map() };
}

/** The document that is open, and what the tools are set to. */
export interface Editing {
  document: Document;
  options: Options;
}

/** What a tool draws over the level. */
export interface Guide {
  shapes: Shape[];
  labels: { at: Point; text: string }[];
  handles?: { at: Point; form: "corner" | "side" | "turn" }[];
  cursor?: Snapped;
}

/**
 * A small state machine. It changes the document only by one commit at the end of a gesture, and until then previews
 * that.
 */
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

export const TOOL_GROUPS = ["Select and measure", "Build", "Join floors", "Furnish", "People and exits"] as const;

export interface ToolInfo {
  label: string;
  group: (typeof TOOL_GROUPS)[number];
  /** An SVG path, stroked in a square of 20. */
  icon: string;
  key?: string;
  /** How to use it. */
  hint: string;
  options?: readonly ToolOption[];
  create(editing: Editing): Tool;
}

export function chosenSize({ options }: Editing, option: SizeOption): number {
  return Number(options.chosen.get(option) ?? option.usual);
}

export function chosenChoice(editing: Editing, option: ChoiceOption): string | undefined {
  return (
    option.choices(editing).find((choice) => choice === editing.options.chosen.get(option)) ?? option.usual(editing)
  );
}

export const TO_FLOOR: ChoiceOption = {
  label: "Leads to",
  usual: ({ document: { level, floor } }) =>
    level.floors[floorNextTo(level, floor, 1) ?? floorNextTo(level, floor, -1) ?? -1]?.id,
  choices: ({ document: { level, floor } }) => level.floors.toSpliced(floor, 1).map(({ id }) => id),
};

/** The floor that links from the present one lead to. */
export function targetFloor(editing: Editing): number | undefined {
  const id = chosenChoice(editing, TO_FLOOR);
  return id === undefined ? undefined : floorIndex(editing.document.level, id);
}

/** Snaps to what is on this floor, and to the rooms, floor areas and walls of the floors that are ghosted. */
export function snapperFor(editing: Editing, except: readonly Thing[] = []): Snapper {
  const { level, floor } = editing.document;
  const ghosts = new Set([floorNextTo(level, floor, -1), targetFloor(editing)]);
  const left = new Set(except.map(({ key }) => key));
  const isSeen = ({ kind, floors }: Thing): boolean =>
    floors.includes(floor) || (ghosts.has(floors[0]) && (kind === "walkable" || kind === "rooms" || kind === "walls"));
  return new Snapper(
    thingsIn(level).filter((thing) => isSeen(thing) && !left.has(thing.key)),
    editing.options.grid,
  );
}

/** Shows what a gesture would do, unless it would be refused. */
export function preview({ document }: Editing, edit: () => Edit | undefined): void {
  try {
    document.preview = edit();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    document.preview = undefined;
  }
}

/** Snaps for a tool that adds things, with a snapper that is made again only when the level or the grid has changed. */
export function snapping(editing: Editing): Snapper["snap"] {
  let known: { state: unknown; grid: number; snapper: Snapper } | undefined;
  return (pointer, from) => {
    const { document, options } = editing;
    if (known?.state !== document.state || known.grid !== options.grid)
      known = { state: document.state, grid: options.grid, snapper: snapperFor(editing) };
    return known.snapper.snap(pointer, from);
  };
}
