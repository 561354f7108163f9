import type { Point } from "../../../base/math/geometry.ts";
import { corner, rounded } from "../../../base/math/rounded.ts";
import { InputError } from "../../../base/problems.ts";
/** The properties of one thing. */
import { liftDoorsOf } from "../../../editor/model/building.ts";
import type { Document } from "../../../editor/model/document.ts";
import { rename, reshape } from "../../../editor/model/edits.ts";
import { directionOf, distance, middleOf, plus } from "../../../editor/model/plane.ts";
import { type Kind, type Thing, thingsIn } from "../../../editor/model/things.ts";
import { type LevelLift, OBSTACLE_KINDS } from "../../../level/file/schema.ts";
import type { Edge } from "../../../level/venue/links.ts";
import { button, make } from "../../widgets/dom.ts";
import { checkField, choiceField, heading, numberField, textField } from "../../widgets/fields.ts";
import { crowdFields } from "./crowd-form.ts";
import { Form } from "./form.ts";

const MOST_CORNERS = 16;

function floorField(form: Form, label: string, path: string[]): HTMLElement {
  const ids = form.level.floors.map(({ id }) => id);
  return choiceField(label, (form.get(...path) ?? ids[0]) as string, ids, (id) => form.set(path, id));
}

/** The length of a door, a line or both edges of a link, changed about its middle. */
function widthField({ document }: Form, thing: Thing): HTMLElement {
  const edges = thing.parts.map(({ points }) => points as Edge);
  return numberField("Width, m", rounded(distance(...edges[0])), (width = 0) => {
    if (width <= 0) throw new InputError("This must be more than 0.");
    const resized = edges.map((edge) =>
      [-0.5, 0.5].map((side) => plus(middleOf(edge), directionOf(edge), side * width)),
    );
    document.commit({ level: reshape(document.level, [thing], (_, part) => resized[part]) });
  });
}

function scheduleFields(form: Form, open: string): HTMLElement[] {
  const schedule = (form.get("schedule") ?? []) as { at: number; open: boolean }[];
  const last = schedule.at(-1) ?? { at: 0, open: form.get("open") !== false };
  return [
    form.check(`${open} at first`, "open", true),
    ...schedule.flatMap((change, i) => [
      numberField(`Change ${i + 1} at, s`, change.at, (at) =>
        form.set(at === undefined ? ["schedule", i] : ["schedule", i, "at"], at),
      ),
      checkField(`${open} after ${i + 1}`, change.open, (isOpen) => form.set(["schedule", i, "open"], isOpen)),
    ]),
    button("Add a timed change", () => form.set(["schedule"], [...schedule, { at: last.at + 30, open: !last.open }]), {
      title: "Empty its time to remove one",
    }),
  ];
}

function swapEnds(form: Form, label: string): HTMLElement {
  return button(label, () => form.set([], { ...(form.get() as object), from: form.get("to"), to: form.get("from") }));
}

function turnLiftDoor(form: Form): void {
  const { polygon, door } = form.get() as LevelLift;
  const doors = liftDoorsOf(polygon);
  const away = doors.map((each) => distance(middleOf(each), middleOf(door)));
  form.set(["door"], doors[(away.indexOf(Math.min(...away)) + 1) % doors.length]?.map(corner) ?? door);
}

const FIELDS: Partial<Record<Kind, (form: Form, thing: Thing) => HTMLElement[]>> = {
  obstacles: (form) => [
    form.choice("Kind", ["kind"], OBSTACLE_KINDS, "block"),
    form.number("Height, m", ["height"], "by kind"),
  ],
  walls: (form) => [form.number("Thickness, m", ["thickness"], 0.2), form.number("Height, m", ["height"], "full")],
  waypoints: (form) => [form.number("Wait, s", ["wait"], 0)],
  crowds: crowdFields,
  lines: (form, thing) => [widthField(form, thing)],
  doors: (form, thing) => [
    widthField(form, thing),
    form.number("Turnstile time, s", ["serviceTime"], "none"),
    form.check("One way", "oneWay", false),
    ...(form.get("oneWay") ? [swapEnds(form, "Reverse the way")] : []),
    ...scheduleFields(form, "Open"),
  ],
  links: (form, thing) => [
    form.choice("Kind", ["kind"], ["stairs", "ramp", "escalator"]),
    widthField(form, thing),
    floorField(form, "From floor", ["from", "floor"]),
    floorField(form, "To floor", ["to", "floor"]),
    ...(form.get("kind") === "escalator" || form.get("speed")
      ? [form.number("Speed, m/s", ["speed"], 0.5), swapEnds(form, "Reverse the way")]
      : []),
  ],
  lifts: (form) => [
    form.number("Places", ["capacity"], 8),
    form.number("Speed, m/s", ["speed"], 1),
    form.number("Door time, s", ["doorTime"], 2.5),
    form.check("For everyone", "everyone", false),
    button("Move the door to the next side", () => turnLiftDoor(form)),
    ...scheduleFields(form, "Running"),
    heading("Floors; it starts at the first ticked"),
    ...form.ticks(
      "floors",
      form.level.floors.map(({ id }) => id),
    ),
  ],
};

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
  const hasFloor =
    thing.path[0] !== "floors" && thing.kind !== "links" && thing.kind !== "lifts" && document.level.floors.length > 1;
  return [
    ...(thing.kind === "walkable" ? [] : [nameField(document, thing)]),
    ...(hasFloor ? [floorField(form, "On floor", ["floor"])] : []),
    ...(FIELDS[thing.kind]?.(form, thing) ?? []),
    ...cornerFields(document, thing),
  ];
}
