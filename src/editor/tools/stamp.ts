/**
 * The gesture behind the tools that place parts: the part follows the pointer, T turns it, and a click or a drag puts
 * it down.
 */
import type { Point } from "../../base/math/geometry.ts";
import { distance, middleOf } from "../../level/plane.ts";
import { NORTH } from "../../level/pose.ts";
import type { Edit } from "../model/edits.ts";
import type { Pointer, Snapped, Snapper } from "./snapping.ts";
import { type Editing, type Guide, preview, SLOP, snapping, type Tool } from "./tool.ts";

export interface Placing {
  click(editing: Editing, at: Point, facing: Point): Edit;
  drag?(editing: Editing, from: Point, to: Point, facing: Point): Edit;
  /** A drag points a way, and so keeps to round angles. */
  isAimed?: boolean;
  /** Which way it faces at a place until it is turned; north if absent. */
  facing?(editing: Editing, at: Point): Point;
  /** What is written at the pointer. */
  note?(edit: Edit): string;
}

export class Stamp implements Tool {
  readonly #editing: Editing;
  readonly #placing: Placing;
  readonly #snap: Snapper["snap"];
  #pointer?: Pointer;
  #cursor?: Snapped;
  #pressed?: { pointer: Pointer; at: Point };
  #turns = 0;

  constructor(editing: Editing, placing: Placing) {
    this.#editing = editing;
    this.#placing = placing;
    this.#snap = snapping(editing);
  }

  #edit(): Edit {
    const [placing, pressed, { at }] = [this.#placing, this.#pressed, this.#cursor!];
    const isDragging =
      pressed &&
      distance(pressed.pointer.at, this.#pointer!.at) > SLOP * pressed.pointer.pixel &&
      distance(pressed.at, at) > 0.01;
    let facing = placing.facing?.(this.#editing, pressed ? middleOf([pressed.at, at]) : at) ?? NORTH;
    for (let turn = 0; turn < this.#turns; turn++) facing = [-facing[1], facing[0]];
    if (!placing.drag) return placing.click(this.#editing, at, facing);
    return isDragging
      ? placing.drag(this.#editing, pressed.at, at, facing)
      : placing.click(this.#editing, pressed?.at ?? at, facing);
  }

  move(pointer: Pointer): void {
    const before = this.#cursor?.at;
    this.#pointer = pointer;
    this.#cursor = this.#snap(pointer, this.#placing.isAimed ? this.#pressed?.at : undefined);
    if (!before || !this.#editing.document.preview || distance(before, this.#cursor.at) > 0)
      preview(this.#editing, () => this.#edit());
  }

  press(pointer: Pointer): void {
    this.move(pointer);
    this.#pressed = { pointer, at: this.#cursor!.at };
  }

  release(pointer: Pointer): void {
    if (!this.#pressed) return;
    this.move(pointer);
    try {
      this.#editing.document.commit(this.#edit());
    } finally {
      this.cancel();
    }
  }

  doubleClick(): void {}

  key(key: string): boolean {
    if (key.toLowerCase() !== "t") return false;
    this.#turns = (this.#turns + 1) % 4;
    if (this.#editing.document.preview) preview(this.#editing, () => this.#edit());
    return true;
  }

  cancel(): boolean {
    const wasPressed = this.#pressed !== undefined;
    this.#pressed = this.#editing.document.preview = undefined;
    return wasPressed;
  }

  guide(): Guide {
    const [edit, cursor] = [this.#editing.document.preview, this.#cursor];
    const text = edit && this.#placing.note?.(edit);
    return { shapes: [], labels: text && cursor ? [{ at: cursor.at, text }] : [], cursor };
  }
}
