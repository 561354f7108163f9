import type { Point } from "../../base/math/geometry.ts";
import { InputError } from "../../base/problems.ts";
import { isPlaced } from "../../level/contents.ts";
import { make } from "../../widgets/dom.ts";
import { heading, numberField, textField } from "../../widgets/fields.ts";
import type { Document } from "../model/document.ts";
import { rename, reshape } from "../model/edits.ts";
import { type Thing, thingsIn } from "../model/things.ts";
import { KINDS } from "../objects.ts";
import { Form } from "./form.ts";
import { floorField } from "./passage-forms.ts";

/** The properties of one thing. */

const MOST_CORNERS = 16;

function cornerFields(document: Document, thing: Thing): HTMLElement[] {
  const corners = thing.parts.flatMap(({ points }, part) => points.map((point, index) => ({ point, part, index })));
  if (corners.length > MOST_CORNERS) return [];
  const fields = corners.flatMap(({ point, part, index }, n) =>
    ["x", "y"].map((name, axis) =>
      numberField(`${name}${n + 1}`, point[axis], (value = point[axis]) => {
        const moved: Point = axis === 0 ? [value, point[1]] : [point[0], value];
        document.commit({
          level: reshape(document.level, [thing], (points, i) => (i === part ? points.with(index, moved) : points)),
        });
      }),
    ),
  );
  return [heading("Points, m"), make("div", { className: "corners" }, ...fields)];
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
  const hasFloor = isPlaced(thing.kind) && document.level.floors.length > 1;
  return [
    ...(thing.kind === "walkable" ? [] : [nameField(document, thing)]),
    ...(hasFloor ? [floorField(form, "On floor", ["floor"])] : []),
    ...(KINDS[thing.kind].fields?.(form, thing) ?? []),
    ...cornerFields(document, thing),
  ];
}
