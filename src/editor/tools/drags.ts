/** The ways of dragging what is selected: whole, along its wall, round, by a corner, or by a side. */
import { type Point, turned } from "../../base/math/geometry.ts";
import type { Level } from "../../level/file/schema.ts";
import { liesOn } from "../../level/parts/doorways.ts";
import { distance, formatLength, middleOf, nearestOn, normalOf, plus, toStep } from "../../level/plane.ts";
import { type Edge, leftOf } from "../../level/venue/links.ts";
import { slide, tracksOf } from "../model/doorways.ts";
import { type Edit, reshape, transform } from "../model/edits.ts";
import { lineOf, moveCorner, onTop, pushWall } from "../model/rooms.ts";
import { isOpening, pointsOf, type Thing, thingsIn } from "../model/things.ts";
import type { Handle } from "./picking.ts";
import type { Pointer } from "./snapping.ts";
import { type Editing, type Guide, snapperFor } from "./tool.ts";

/** Where a drag stands: the edit that it would be, and what to show. Without an edit, the last one holds. */
export type Drag = (pointer: Pointer) => Partial<Guide> & { edit?: Edit };

function editOf({ document }: Editing, level?: Level): Edit | undefined {
  return level && { level, selection: document.state.selection };
}

function dragAlong(editing: Editing, opening: Thing, tracks: Edge[], start: Point): Drag {
  const middle = middleOf(lineOf(opening));
  return ({ at, isFree }) => {
    const [x, y] = plus(at, start, -1).map((shift) => toStep(shift, isFree ? 0 : editing.options.grid));
    return { edit: editOf(editing, slide(editing.document.level, opening, tracks, plus(middle, [x, y]))) };
  };
}

export function dragWhole(editing: Editing, start: Point): Drag {
  const { level, selected, held } = editing.document;
  const tracks = held.length === 1 && isOpening(held[0]) ? tracksOf(level, held[0]) : [];
  if (tracks.length > 0) return dragAlong(editing, held[0], tracks, start);
  const snapper = snapperFor(editing, held);
  // A part's corners are seldom on the grid, so it moves by whole steps unless one of them meets something.
  const isPosed = selected.every(({ slots }) => slots[0]?.form === "pose");
  // The corner nearest to the grip is the one that snaps.
  const anchor = pointsOf(selected).reduce((best, point) =>
    distance(point, start) < distance(best, start) ? point : best,
  );
  return (pointer) => {
    const cursor = snapper.snap({ ...pointer, at: plus(anchor, plus(pointer.at, start, -1)) }, anchor);
    const [x, y] = plus(cursor.at, anchor, -1);
    const step = isPosed && (cursor.to === "grid" || cursor.to === "angle") ? editing.options.grid : 0;
    const shift: Point = [toStep(x, step), toStep(y, step)];
    const labels = [{ at: pointer.at, text: formatLength(Math.hypot(...shift)) }];
    return {
      edit: onTop(
        level,
        editOf(
          editing,
          transform(level, held, (point) => plus(point, shift)),
        )!,
      ),
      cursor,
      labels,
    };
  };
}

function dragRound(editing: Editing): Drag {
  const { level, selected, held } = editing.document;
  const centre = middleOf(pointsOf(selected));
  return ({ at: [x, y], isFree }) => {
    const degrees = toStep((Math.atan2(centre[0] - x, y - centre[1]) * 180) / Math.PI, isFree ? 0 : 15);
    const labels = [{ at: centre, text: `${degrees.toFixed(0)}°` }];
    return {
      edit: editOf(
        editing,
        transform(level, held, (point) => turned(point, centre, (degrees * Math.PI) / 180)),
      ),
      labels,
    };
  };
}

export function dragHandle(editing: Editing, { at, form, slot, index }: Handle): Drag {
  if (form === "turn") return dragRound(editing);
  const { level, selected, held } = editing.document;
  const [thing] = selected;
  // The walls that end at a door move with it, so it must not stick to them.
  const snapper = snapperFor(
    editing,
    thing.kind === "doors" ? thingsIn(level).filter(({ kind }) => kind === "walls" || kind === "doors") : held,
  );
  const { points } = thing.slots[slot];
  const next = (index + 1) % points.length;
  const side: Edge = [points[index], points[next]];
  const track = isOpening(thing) ? tracksOf(level, thing).find((wall) => liesOn(side, wall)) : undefined;
  return (pointer) => {
    const cursor = snapper.snap(pointer, form === "corner" ? points[index > 0 ? index - 1 : next] : undefined);
    const [to, metres] = [track ? nearestOn(track, cursor.at) : cursor.at, leftOf(side, ...cursor.at)];
    if (thing.kind === "rooms") {
      const pushed = editOf(
        editing,
        form === "side" ? pushWall(level, thing, index, metres) : moveCorner(level, thing, index, to),
      );
      return { edit: pushed && onTop(level, pushed), cursor };
    }
    const shift = form === "corner" ? plus(to, at, -1) : plus([0, 0], normalOf(side), metres);
    const moved = points.map((point, i) =>
      i === index || (form === "side" && i === next) ? plus(point, shift) : point,
    );
    return {
      edit: editOf(
        editing,
        reshape(level, selected, (others, i) => (i === slot ? moved : others)),
      ),
      cursor,
    };
  };
}
