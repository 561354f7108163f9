import type { Point } from "../../base/math/geometry.ts";
import type { Document } from "../model/document.ts";
import { floorNextTo } from "../model/floors.ts";
import { floorIndex, type Part, type Thing, thingsIn } from "../model/things.ts";
import { type Pointer, type Snapped, Snapper } from "./snapping.ts";

/** A press that moves further than this many pixels is a drag. */
export const SLOP = 4;

/** Something that a tool can be set to. Tools that list the same one share its value. */
export type ToolOption = SizeOption | ChoiceOption;

export interface SizeOption {
  label: string;
  usual: number;
  least: number;
}

export interface ChoiceOption {
  label: string;
  usual(document: Document): string | undefined;
  choices(document: Document): readonly string[];
}

export interface Options {
  grid: number;
  chosen: Map<ToolOption, number | string>;
}

export function defaultOptions(): Options {
  return { grid: 0.25, chosen: new Map() };
}

/** The document that is open, and what the tools are set to. */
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

export interface ToolInfo {
  label: string;
  key?: string;
  /** How to use it. */
  hint: string;
  options?: readonly ToolOption[];
  create(editing: Editing): Tool;
}

export function chosenSize({ options }: Editing, option: SizeOption): number {
  return Number(options.chosen.get(option) ?? option.usual);
}

export function chosenChoice({ options, document }: Editing, option: ChoiceOption): string | undefined {
  return option.choices(document).find((choice) => choice === options.chosen.get(option)) ?? option.usual(document);
}

export const TO_FLOOR: ChoiceOption = {
  label: "Leads to",
  usual: ({ level, floor }) => level.floors[floorNextTo(level, floor, 1) ?? floorNextTo(level, floor, -1) ?? -1]?.id,
  choices: ({ level }) => level.floors.map(({ id }) => id),
};

/** The floor that links and lifts from the present one lead to. */
export function targetFloor(editing: Editing): number | undefined {
  const id = chosenChoice(editing, TO_FLOOR);
  return id === undefined ? undefined : floorIndex(editing.document.level, id);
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
