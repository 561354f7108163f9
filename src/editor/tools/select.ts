import type { Point } from "../../base/math/geometry.ts";
import { boundsOf, isNear } from "../../base/math/region.ts";
import { slotsOf } from "../../level/contents.ts";
import type { Level } from "../../level/file/schema.ts";
import { type Edge, leftOf } from "../../level/venue/links.ts";
import { reshape, transform } from "../model/edits.ts";
import {
  distance,
  formatLength,
  middleOf,
  nearestOn,
  normalOf,
  plus,
  rectangle,
  segmentsOf,
  toStep,
  turned,
} from "../model/plane.ts";
import { pointsOf, type Thing, thingsIn, thingsOn } from "../model/things.ts";
import { type Handle, handleAt, handlesOf, pick } from "./picking.ts";
import { type Pointer, REACH } from "./snapping.ts";
import { type Editing, type Guide, SLOP, snapperFor, type Tool } from "./tool.ts";

/** Selecting, and dragging what is selected: whole, by a corner, by a side, or round. */

/** Where a drag stands: the level as it would be, and what to show. */
type Drag = (pointer: Pointer) => Partial<Guide> & { level?: Level };

/** Whether it has one list of points, which can grow and shrink. */
function takesCorners({ kind, value }: Thing): boolean {
  const slots = slotsOf(kind, value);
  return slots.length === 1 && slots[0].path !== undefined;
}

function dragWhole(editing: Editing, things: Thing[], start: Point): Drag {
  const snapper = snapperFor(editing, things);
  // The corner nearest to the grip is the one that snaps.
  const anchor = pointsOf(things).reduce((best, point) =>
    distance(point, start) < distance(best, start) ? point : best,
  );
  return (pointer) => {
    const cursor = snapper.snap({ ...pointer, at: plus(anchor, plus(pointer.at, start, -1)) }, anchor);
    const shift = plus(cursor.at, anchor, -1);
    const labels = [{ at: pointer.at, text: formatLength(Math.hypot(...shift)) }];
    return { level: transform(editing.document.level, things, (point) => plus(point, shift)), cursor, labels };
  };
}

function dragHandle(editing: Editing, things: Thing[], { at, form, part, index }: Handle): Drag {
  const { level } = editing.document;
  if (form === "turn") {
    const centre = middleOf(pointsOf(things));
    return ({ at: [x, y], isFree }) => {
      const degrees = toStep((Math.atan2(centre[0] - x, y - centre[1]) * 180) / Math.PI, isFree ? 0 : 15);
      const labels = [{ at: centre, text: `${degrees.toFixed(0)}°` }];
      return { level: transform(level, things, (point) => turned(point, centre, (degrees * Math.PI) / 180)), labels };
    };
  }
  // The walls that end at a door move with it, so it must not stick to them.
  const snapper = snapperFor(
    editing,
    things[0].kind === "doors" ? thingsIn(level).filter(({ kind }) => kind === "walls" || kind === "doors") : things,
  );
  const { points } = things[0].parts[part];
  const next = (index + 1) % points.length;
  const side: Edge = [points[index], points[next]];
  return (pointer) => {
    const cursor = snapper.snap(pointer, form === "corner" ? points[index > 0 ? index - 1 : next] : undefined);
    const shift =
      form === "corner" ? plus(cursor.at, at, -1) : plus([0, 0], normalOf(side), leftOf(side, ...cursor.at));
    const moved = points.map((point, i) =>
      i === index || (form === "side" && i === next) ? plus(point, shift) : point,
    );
    return { level: reshape(level, things, (others, i) => (i === part ? moved : others)), cursor };
  };
}

export class Select implements Tool {
  readonly #editing: Editing;
  #pressed?: Pointer;
  #drag?: Drag;
  #shown: ReturnType<Drag> = {};

  constructor(editing: Editing) {
    this.#editing = editing;
  }

  get #here(): Thing[] {
    return thingsOn(this.#editing.document.level, this.#editing.document.floor);
  }

  press(pointer: Pointer): void {
    this.#pressed = pointer;
  }

  #begin(pressed: Pointer): Drag {
    const { document } = this.#editing;
    const handle = handleAt(document.selected, pressed);
    if (handle) return dragHandle(this.#editing, document.selected, handle);
    const hit = pick(this.#here, pressed);
    const isSelected = hit && document.selected.includes(hit);
    // Floor is under everything, so a drag on it draws a box unless it is selected.
    if (!hit || pressed.isStrict || (hit.kind === "walkable" && !isSelected))
      return ({ at }) => ({ shapes: [{ points: rectangle(pressed.at, at), form: "ring" }] });
    if (!isSelected) document.select([hit.key]);
    return dragWhole(this.#editing, document.selected, pressed.at);
  }

  move(pointer: Pointer): void {
    const pressed = this.#pressed;
    if (!pressed || (!this.#drag && distance(pressed.at, pointer.at) <= SLOP * pointer.pixel)) return;
    const { document } = this.#editing;
    this.#shown = (this.#drag ??= this.#begin(pressed))(pointer);
    document.preview = this.#shown.level && { level: this.#shown.level, selection: document.state.selection };
  }

  release(pointer: Pointer): void {
    this.move(pointer);
    const { document } = this.#editing;
    const [pressed, { level, shapes }] = [this.#pressed, this.#shown];
    this.cancel();
    if (level) document.commit({ level });
    if (level || !pressed) return;
    const kept = pressed.isStrict ? document.state.selection : [];
    if (shapes) {
      const box = boundsOf([shapes[0].points]);
      const inside = this.#here.filter(
        (thing) => thing.parts.length > 0 && pointsOf([thing]).every((point) => isNear(box, ...point, 0)),
      );
      document.select([...new Set([...kept, ...inside.map(({ key }) => key)])]);
    } else if (!handleAt(document.selected, pointer)) {
      const key = pick(this.#here, pointer)?.key;
      document.select(
        key === undefined ? kept : kept.includes(key) ? kept.filter((other) => other !== key) : [...kept, key],
      );
    }
  }

  /** Takes away a corner, or puts one on a side. */
  doubleClick(pointer: Pointer): void {
    const { document } = this.#editing;
    const { selected } = document;
    if (selected.length !== 1 || !takesCorners(selected[0])) return;
    const [{ points, form }] = selected[0].parts;
    const handle = handleAt(selected, pointer);
    const sides = form === "dots" ? [] : segmentsOf(points, form === "ring");
    const side = sides.findIndex((each) => distance(nearestOn(each, pointer.at), pointer.at) < REACH * pointer.pixel);
    let changed = points;
    if (handle?.form === "corner") {
      if (points.length > { ring: 3, line: 2, dots: 1 }[form]) changed = points.toSpliced(handle.index, 1);
    } else if (side >= 0) changed = points.toSpliced(side + 1, 0, nearestOn(sides[side], pointer.at));
    document.commit({ level: reshape(document.level, selected, () => changed) });
  }

  key(): boolean {
    return false;
  }

  cancel(): boolean {
    const wasDragging = this.#drag !== undefined;
    this.#pressed = this.#drag = this.#editing.document.preview = undefined;
    this.#shown = {};
    return wasDragging;
  }

  guide(pixel: number): Guide {
    const { level, selection } = this.#editing.document.preview ?? this.#editing.document.state;
    const keys = new Set(selection);
    const selected = thingsIn(level).filter(({ key }) => keys.has(key));
    const sides =
      selected.length === 1
        ? selected[0].shapes
            .slice(0, 1)
            .flatMap(({ points, form }) => (form === "dots" ? [] : segmentsOf(points, form === "ring")))
        : [];
    const lengths = sides
      .filter((side) => distance(...side) > (sides.length > 2 ? 70 : 0) * pixel)
      .map((side) => ({ at: middleOf(side), text: formatLength(distance(...side)) }));
    return { shapes: [], labels: lengths, handles: handlesOf(selected, pixel), ...this.#shown };
  }
}
