/** The level that is being edited, and its history. Every change comes through `commit`, as a whole new state. */
import type { Point } from "../../base/math/geometry.ts";
import { InputError } from "../../base/problems.ts";
import { checkShape } from "../../level/file/check-schema.ts";
import type { Level } from "../../level/file/schema.ts";
import type { Edit } from "./edits.ts";
import { withContents } from "./rooms.ts";
import { type Thing, thingsOf } from "./things.ts";

const MOST_STEPS = 1000;

/** A picture of a plan to trace. */
export interface Picture {
  floor: string;
  /** A data URL. */
  image: string;
  /** Its south-west corner, and its size in metres. */
  at: Point;
  width: number;
  height: number;
}

export interface State extends Edit {
  floor: number;
  pictures: readonly Picture[];
}

export class Document {
  /** What a gesture in progress would commit. */
  preview?: Edit;
  #state: State;
  #undone: State[] = [];
  #done: State[] = [];
  readonly #onChange: (isEdit: boolean) => void;

  /** `onChange` is told whether there is something new to save, or only another selection or floor. */
  constructor(level: Level, pictures: readonly Picture[] = [], onChange: (isEdit: boolean) => void = () => {}) {
    this.#state = { level, selection: [], floor: 0, pictures };
    this.#onChange = onChange;
  }

  get state(): State {
    return this.#state;
  }

  get level(): Level {
    return this.#state.level;
  }

  get floor(): number {
    return this.#state.floor;
  }

  get selected(): Thing[] {
    return thingsOf(this.#state);
  }

  /** What is selected, with what belongs to it. */
  get held(): Thing[] {
    return withContents(this.level, this.selected);
  }

  get picture(): Picture | undefined {
    return this.#state.pictures.find(({ floor }) => floor === this.level.floors[this.floor].id);
  }

  get canUndo(): boolean {
    return this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  /** Neither is an undo step. */
  select(selection: readonly string[], floor = this.floor): void {
    this.preview = undefined;
    this.#state = { ...this.#state, selection, floor };
    this.#onChange(false);
  }

  /** One undo step. A level that could not be saved and opened again is refused, with an `InputError`. */
  commit(change: Partial<State>): void {
    this.preview = undefined;
    const [before, next] = [this.#state, { ...this.#state, ...change }];
    const [fault] = checkShape(next.level).findings;
    if (fault) throw new InputError(`${fault.path.length > 0 ? "This" : "The level"} ${fault.cause}.`);
    if (next.pictures === before.pictures && JSON.stringify(next.level) === JSON.stringify(before.level))
      return this.select(next.selection, next.floor);
    this.#done = [...this.#done.slice(1 - MOST_STEPS), before];
    this.#undone = [];
    this.#state = next;
    return this.#onChange(true);
  }

  /** Replaces or removes this floor's picture. */
  setPicture(picture?: Omit<Picture, "floor">): void {
    const others = this.#state.pictures.filter((other) => other !== this.picture);
    this.commit({ pictures: picture ? [...others, { ...picture, floor: this.level.floors[this.floor].id }] : others });
  }

  undo(): void {
    this.#travel(this.#done, this.#undone);
  }

  redo(): void {
    this.#travel(this.#undone, this.#done);
  }

  #travel(from: State[], to: State[]): void {
    const state = from.pop();
    if (!state) return;
    this.preview = undefined;
    to.push(this.#state);
    this.#state = state;
    this.#onChange(true);
  }
}
