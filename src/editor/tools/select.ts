import { boundsOf, isNear } from "../../base/math/region.ts";
import { slotsOf } from "../../level/contents.ts";
import { distance, formatLength, middleOf, nearestOn, rectangle, segmentsOf } from "../../level/plane.ts";
import { reshape } from "../model/edits.ts";
import { reshapeRoom, roomFilledBy } from "../model/rooms.ts";
import { isOpening, pointsOf, type Thing, thingsOf, thingsOn } from "../model/things.ts";
import { type Drag, dragHandle, dragWhole } from "./drags.ts";
import { handleAt, handlesOf, isOnName, pick, sideAt } from "./picking.ts";
import type { Pointer } from "./snapping.ts";
import { type Editing, type Guide, SLOP, type Tool } from "./tool.ts";

/** Selecting, and deciding what a press takes hold of. */

/** Whether it has one list of points, which can grow and shrink. */
function takesCorners({ kind, value }: Thing): boolean {
  const slots = slotsOf(kind, value);
  return slots.length === 1 && slots[0].path !== undefined;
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
    const isOnOpening =
      handle?.form === "side" && this.#here.some((thing) => isOpening(thing) && sideAt(thing, pressed) >= 0);
    if (handle && !isOnOpening) return dragHandle(this.#editing, handle);
    const picked = pick(this.#here, pressed);
    // A crowd that fills its room leaves little else to take the room by.
    const hit =
      picked && !document.selected.includes(picked) ? (roomFilledBy(document.level, picked) ?? picked) : picked;
    const isSelected = hit && document.selected.includes(hit);
    // Floor is under everything, so a drag on it draws a box unless it is selected.
    if (!hit || pressed.isStrict || (hit.kind === "walkable" && !isSelected))
      return ({ at }) => ({ shapes: [{ points: rectangle(pressed.at, at), form: "ring" }] });
    if (!isSelected) document.select([hit.key]);
    const index =
      hit.kind === "rooms" && document.selected.length === 1 && !isOnName(hit, pressed) ? sideAt(hit, pressed) : -1;
    return index < 0
      ? dragWhole(this.#editing, pressed.at)
      : dragHandle(this.#editing, { at: pressed.at, form: "side", slot: 0, index });
  }

  move(pointer: Pointer): void {
    const pressed = this.#pressed;
    if (!pressed || (!this.#drag && distance(pressed.at, pointer.at) <= SLOP * pointer.pixel)) return;
    const { document } = this.#editing;
    this.#shown = (this.#drag ??= this.#begin(pressed))(pointer);
    document.preview = this.#shown.edit ?? document.preview;
  }

  release(pointer: Pointer): void {
    this.move(pointer);
    const { document } = this.#editing;
    const [pressed, edit, { shapes }, isDrag] = [
      this.#pressed,
      document.preview,
      this.#shown,
      this.#drag !== undefined,
    ];
    this.cancel();
    if (edit) document.commit(edit);
    if (!pressed || (isDrag && !shapes)) return;
    const kept = pressed.isStrict ? document.state.selection : [];
    if (shapes) {
      const box = boundsOf([shapes[0].points]);
      const inside = this.#here.filter(
        (thing) => thing.shapes.length > 0 && pointsOf([thing]).every((point) => isNear(box, ...point, 0)),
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
    const [{ points, form }] = selected[0].slots;
    const handle = handleAt(selected, pointer);
    const side = sideAt(selected[0], pointer);
    let changed = points;
    if (handle?.form === "corner") {
      if (points.length > (form === "ring" ? 3 : form === "line" ? 2 : 1)) changed = points.toSpliced(handle.index, 1);
    } else if (side >= 0)
      changed = points.toSpliced(side + 1, 0, nearestOn(segmentsOf(points, true)[side], pointer.at));
    const [{ level }, [thing]] = [document, selected];
    document.commit({
      level: thing.kind === "rooms" ? reshapeRoom(level, thing, changed) : reshape(level, selected, () => changed),
    });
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
    const selected = thingsOf(this.#editing.document.preview ?? this.#editing.document.state);
    const sides =
      selected.length === 1 && selected[0].slots[0]?.form !== "pose"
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
