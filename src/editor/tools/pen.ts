/** The one gesture behind every drawing tool: drag for a rectangle or a line, or click point by point, or type lengths. */
import type { Point } from "../../base/math/geometry.ts";
import { type Ring, signedArea } from "../../base/math/region.ts";
import { directionOf, distance, formatLength, middleOf, plus, rectangle, segmentsOf } from "../../level/plane.ts";
import type { Edit } from "../model/edits.ts";
import type { Shape } from "../model/things.ts";
import { type Pointer, REACH, type Snapped, type Snapper } from "./snapping.ts";
import { type Editing, type Guide, preview, SLOP, snapping, type Tool } from "./tool.ts";

export interface Gesture {
  /** A `box` is a ring that is always a rectangle, and a `segment` is a line of two points. */
  form: Shape["form"] | "box" | "segment";
  edit?(editing: Editing, points: Ring): Edit;
  /** What is written at its last point. */
  note?(editing: Editing, points: Ring): string;
  /** What a single click would make here, if anything. */
  stamp?(editing: Editing, pointer: Pointer, snapped: Point): Edit | undefined;
  /** It waits for a number after its last point. */
  asks?: { question: string; answer(editing: Editing, points: Ring, amount: number): void };
  /** Its points stay in sight, as it makes nothing. */
  lingers?: boolean;
  isFree?: boolean;
}

export class Pen implements Tool {
  readonly #editing: Editing;
  readonly #gesture: Gesture;
  #points: Point[] = [];
  #pointer?: Pointer;
  #cursor?: Snapped;
  /** Where the press that began the gesture was, until it is released. */
  #pressed?: Pointer;
  #typed = "";
  #isComplete = false;
  readonly #snap: Snapper["snap"];

  constructor(editing: Editing, gesture: Gesture) {
    this.#editing = editing;
    this.#gesture = gesture;
    this.#snap = snapping(editing);
  }

  get #isDragging(): boolean {
    const [pressed, pointer] = [this.#pressed, this.#pointer];
    return Boolean(pressed && pointer && distance(pressed.at, pointer.at) > SLOP * pointer.pixel);
  }

  get #isBox(): boolean {
    return this.#gesture.form === "box" || (this.#gesture.form === "ring" && this.#isDragging);
  }

  move(pointer: Pointer): void {
    this.#pointer = pointer;
    const [first] = this.#points;
    const from = this.#isBox || this.#gesture.form === "dots" ? undefined : this.#points.at(-1);
    const isClosing = this.#points.length > 2 && distance(first, pointer.at) < REACH * pointer.pixel;
    this.#cursor = isClosing
      ? { at: first, to: "corner" }
      : this.#snap({ ...pointer, isFree: pointer.isFree || this.#gesture.isFree }, from);
    preview(this.#editing, () => {
      const isStamp = this.#points.length === 0 || (this.#pressed && !this.#isDragging);
      if (isStamp) return this.#gesture.stamp?.(this.#editing, pointer, this.#cursor!.at);
      return this.#hasSize(this.#drawn) ? this.#gesture.edit?.(this.#editing, this.#drawn) : undefined;
    });
  }

  /** The points so far, and the one under the pointer. */
  get #drawn(): Ring {
    const { at } = this.#cursor!;
    return this.#isComplete ? this.#points : this.#isBox ? rectangle(this.#points[0], at) : [...this.#points, at];
  }

  #hasSize(points: Ring): boolean {
    const { form } = this.#gesture;
    return form === "ring" || form === "box"
      ? Math.abs(signedArea(points)) > 1e-4
      : form === "dots" || points.some((point) => distance(point, points[0]) > 0.005);
  }

  press(pointer: Pointer): void {
    if (this.#isComplete) this.cancel();
    this.move(pointer);
    if (this.#points.length === 0) this.#pressed = pointer;
    this.#add(this.#cursor!.at);
  }

  release(pointer: Pointer): void {
    if (!this.#pressed) return;
    this.move(pointer);
    const [{ at }, isBox, isDragging] = [this.#cursor!, this.#isBox, this.#isDragging];
    this.#pressed = undefined;
    if (isDragging && this.#gesture.form !== "dots")
      return this.#finish(isBox ? rectangle(this.#points[0], at) : [this.#points[0], at]);
    const stamp = this.#gesture.stamp?.(this.#editing, pointer, this.#points[0]);
    if (stamp) this.cancel();
    return stamp && this.#editing.document.commit(stamp);
  }

  doubleClick(): void {
    if (this.#points.length > 1 && !this.#isComplete) this.#finish(this.#points);
  }

  #add(point: Point): void {
    const { form } = this.#gesture;
    const points = this.#points;
    if (points.length > 0 && distance(points.at(-1)!, point) < 0.005) return;
    const isClosing = points.length > 2 && form !== "dots" && distance(points[0], point) < 0.005;
    if (isClosing) return this.#finish(form === "ring" ? points : [...points, points[0]]);
    points.push(point);
    if (points.length === 2 && form === "box") this.#finish(rectangle(points[0], point));
    else if (points.length === 2 && form === "segment") this.#finish(points);
  }

  #finish(points: Ring, amount?: number): void {
    const { asks, lingers } = this.#gesture;
    this.cancel();
    if (!this.#hasSize(points)) return;
    if (lingers || (asks && amount === undefined)) {
      this.#points = [...points];
      this.#isComplete = true;
    } else if (asks) asks.answer(this.#editing, points, amount!);
    else this.#editing.document.commit(this.#gesture.edit!(this.#editing, points));
  }

  /** Takes "4.5" as a length towards the pointer, and "6x4" as a rectangle. */
  #enter(): void {
    const [length, depth] = this.#typed.replaceAll(",", ".").split(/[x*]/).map(Number);
    const last = this.#points.at(-1)!;
    const way = directionOf([last, this.#cursor?.at ?? last]);
    const { form } = this.#gesture;
    this.#typed = "";
    if (!(length > 0)) return;
    if (this.#isComplete) this.#finish(this.#points, length);
    else if (form === "box" || (form === "ring" && depth > 0))
      this.#finish(
        rectangle(last, plus(last, [(Math.sign(way[0]) || 1) * length, (Math.sign(way[1]) || 1) * (depth || length)])),
      );
    else this.#add(plus(last, way, length));
  }

  key(key: string): boolean {
    if (this.#points.length === 0 || (this.#isComplete && !this.#gesture.asks)) return false;
    if (/^[\d.,]$/.test(key) || (this.#typed && /^[x*]$/i.test(key))) this.#typed += key.toLowerCase();
    else if (key === "Enter" && this.#typed) this.#enter();
    else if (key === "Enter") this.#finish(this.#points);
    else if (key === "Backspace" && this.#typed) this.#typed = this.#typed.slice(0, -1);
    else if (key === "Backspace" && !this.#isComplete && this.#points.length > 1) this.#points.pop();
    else if (key === "Backspace") this.cancel();
    else return false;
    return true;
  }

  cancel(): boolean {
    const wasDrawing = this.#points.length > 0;
    this.#points = [];
    this.#pressed = this.#editing.document.preview = undefined;
    this.#typed = "";
    this.#isComplete = false;
    return wasDrawing;
  }

  guide(): Guide {
    const [cursor, gesture] = [this.#cursor, this.#gesture];
    if (!cursor) return { shapes: [], labels: [] };
    if (this.#points.length === 0) return { shapes: [], labels: [], cursor };
    const points = this.#drawn;
    const form = gesture.form === "box" ? "ring" : gesture.form === "segment" ? "line" : gesture.form;
    const measured = form === "dots" ? [] : segmentsOf(points, false).slice(0, this.#isBox ? 2 : undefined);
    const labels = measured
      .filter((side) => distance(...side) > 0)
      .map((side) => ({ at: middleOf(side), text: formatLength(distance(...side)) }));
    const total = measured.reduce((sum, side) => sum + distance(...side), 0);
    if (gesture.lingers && labels.length > 1)
      labels.push({ at: points.at(-1)!, text: `${formatLength(total)} in all` });
    if (this.#isComplete && gesture.asks)
      labels.splice(0, 1, { at: middleOf(points), text: `${gesture.asks.question} ${this.#typed || "?"} m` });
    else if (this.#typed) labels.push({ at: cursor.at, text: `${this.#typed} m ↵` });
    else if (gesture.note) labels.push({ at: cursor.at, text: gesture.note(this.#editing, points) });
    return { shapes: this.#editing.document.preview ? [] : [{ points, form }], labels, cursor };
  }
}
