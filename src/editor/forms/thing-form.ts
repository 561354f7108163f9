import { type Point, turned } from "../../base/math/geometry.ts";
import { setIn } from "../../base/paths.ts";
import { InputError } from "../../base/problems.ts";
import { isOnFloors, isPlaced } from "../../level/contents.ts";
import { plus } from "../../level/plane.ts";
import { make } from "../../widgets/dom.ts";
import { choiceField, heading, numberField, textField } from "../../widgets/fields.ts";
import type { Document } from "../model/document.ts";
import { add, remove, rename, reshape, transform } from "../model/edits.ts";
import { reshapeRoom, withContents } from "../model/rooms.ts";
import { type Thing, thingsIn } from "../model/things.ts";
import { KINDS } from "../objects.ts";
import { Form } from "./form.ts";

/** The properties of one thing. */

const MOST_CORNERS = 16;

/** Where a part stands, and which way it faces as a bearing. */
function poseFields(document: Document, thing: Thing): HTMLElement[] {
  const [at, ahead] = thing.slots[0].points;
  const bearing = (Math.atan2(ahead[0] - at[0], ahead[1] - at[1]) * 180) / Math.PI;
  const move = (to: (point: Point) => Point): void =>
    document.commit({ level: transform(document.level, [thing], to) });
  const place = ["x", "y"].map((name, axis) =>
    numberField(name, at[axis], (value = at[axis]) =>
      move((point) => plus(point, axis === 0 ? [1, 0] : [0, 1], value - at[axis])),
    ),
  );
  return [
    heading("Place, m"),
    make("div", { className: "corners" }, ...place),
    numberField("Faces, ° from north", Number(((bearing + 360) % 360).toFixed(1)), (value = 0) =>
      move((point) => turned(point, at, ((bearing - value) * Math.PI) / 180)),
    ),
  ];
}

function cornerFields(document: Document, thing: Thing): HTMLElement[] {
  const corners = thing.slots.flatMap(({ points }, slot) => points.map((point, index) => ({ point, slot, index })));
  if (corners.length === 0 || corners.length > MOST_CORNERS) return [];
  const fields = corners.flatMap(({ point, slot, index }, n) =>
    ["x", "y"].map((name, axis) =>
      numberField(`${name}${n + 1}`, point[axis], (value = point[axis]) => {
        const points = thing.slots[slot].points.with(index, axis === 0 ? [value, point[1]] : [point[0], value]);
        const { level } = document;
        document.commit({
          level:
            thing.kind === "rooms"
              ? reshapeRoom(level, thing, points)
              : reshape(level, [thing], (others, i) => (i === slot ? points : others)),
        });
      }),
    ),
  );
  return [heading("Points, m"), make("div", { className: "corners" }, ...fields)];
}

/** What belongs to a room or to seating goes with it. */
function floorChoice(document: Document, thing: Thing): HTMLElement {
  const ids = document.level.floors.map(({ id }) => id);
  return choiceField("On floor", ids[thing.floors[0]], ids, (id) => {
    const moving = withContents(document.level, [thing]);
    const [listed, kept] = [false, true].map((is) => moving.filter(({ kind }) => isOnFloors(kind) === is));
    const level = listed.reduce((each, { path }) => setIn(each, [...path, "floor"], id), document.level);
    document.commit({ level: add(remove(level, kept), ids.indexOf(id), ...kept).level, floor: ids.indexOf(id) });
  });
}

function nameField(document: Document, thing: Thing): HTMLElement {
  return textField("Name", thing.value.id as string | undefined, (id) => {
    if (
      id !== undefined &&
      thingsIn(document.level).some(
        ({ kind, key, value }) => kind === thing.kind && key !== thing.key && value.id === id,
      )
    )
      throw new InputError("Another one has this name.");
    document.commit({ level: rename(document.level, thing, id) });
  });
}

export function thingFields(document: Document, thing: Thing): HTMLElement[] {
  const form = new Form(document, thing.path);
  const hasFloor = isPlaced(thing.kind) && document.level.floors.length > 1 && thing.slots.length > 0;
  return [
    ...(thing.kind === "walkable" ? [] : [nameField(document, thing)]),
    ...(hasFloor ? [floorChoice(document, thing)] : []),
    ...(KINDS[thing.kind].fields?.(form, thing) ?? []),
    ...(thing.slots[0]?.form === "pose" ? poseFields : cornerFields)(document, thing),
  ];
}
