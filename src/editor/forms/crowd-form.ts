import { type Path, setIn } from "../../base/paths.ts";
import { idsIn, namesIn } from "../../level/contents.ts";
import type { LevelCrowd } from "../../level/objects/crowds.ts";
import { DISABILITY_TYPES, labelOf } from "../../level/person-types.ts";
import { choiceField, heading, numberField } from "../../widgets/fields.ts";
import type { Form } from "./form.ts";

/** A crowd's count, mix, groups, timing and route. */

type Pair = [number | undefined, number | undefined];

/** Two fields for a value that is either one number or an object of two. `write` makes it from what they hold. */
function pair(
  form: Form,
  path: Path,
  keys: string[],
  labels: string[],
  usual: (number | string)[],
  write: (values: Pair) => unknown,
): HTMLElement[] {
  const read = (): Pair => {
    const value = form.get(...path);
    return (typeof value === "number" ? [value, undefined] : keys.map((key) => form.get(...path, key))) as Pair;
  };
  return labels.map((label, i) =>
    numberField(
      label,
      read()[i],
      (value) => form.set(path, write(read().with(i, value) as Pair)),
      i === 1 && read()[0] !== undefined ? "–" : usual[i],
    ),
  );
}

function speeds(form: Form, key: string, labels: string[], usual: (number | string)[]): HTMLElement[] {
  return pair(form, [key], ["mean", "sd"], labels, usual, ([mean, sd]) =>
    sd === undefined ? mean : { mean: mean ?? 1.34, sd },
  );
}

function range(form: Form, path: Path, labels: string[], usual: number[]): HTMLElement[] {
  return pair(form, path, ["min", "max"], labels, usual, ([min, max]) =>
    max === undefined ? min : { min: min ?? usual[0], max },
  );
}

function routeFields(form: Form, route: readonly string[]): HTMLElement[] {
  const ids = form.level.waypoints?.map(({ id }) => id) ?? [];
  if (ids.length + route.length === 0) return [];
  const stops = [...route, ""].map((id, i) =>
    choiceField(`Stop ${i + 1}`, id, [["", id ? "Remove" : "Add…"], ...ids], (next) =>
      form.set(["route"], route.toSpliced(i, 1, ...(next ? [next] : []))),
    ),
  );
  return [heading("Route"), ...stops, form.number("Laps", ["laps"], 1)];
}

/** Either a share or a head count, so each takes the other away. */
function seatFields(form: Form): HTMLElement[] {
  const only = (key: string, value?: number): void =>
    form.set([], setIn(setIn(setIn(form.get(), ["count"], undefined), ["share"], undefined), [key], value));
  const count = form.get("count") as number | undefined;
  return [
    form.choice("Seating", ["seating"], idsIn(form.level)("seating")),
    form.percent("Seats taken, %", ["share"], count === undefined ? 100 : "–", (share) => only("share", share)),
    numberField("People", count, (value) => only("count", value), "by share"),
  ];
}

function arrivalFields(form: Form, arrive: LevelCrowd["arrive"]): HTMLElement[] {
  const setArrival = (times: LevelCrowd["arrive"]): void => form.set(["arrive"], times);
  return [
    numberField(
      "Arrive from",
      arrive?.from,
      (from) => setArrival(from === undefined ? undefined : { from, to: Math.max(from, arrive?.to ?? 0) }),
      "at once",
    ),
    numberField(
      "Arrive until",
      arrive?.to,
      (to) => setArrival(to === undefined ? undefined : { from: arrive?.from ?? 0, to }),
      "at once",
    ),
  ];
}

export function crowdFields(form: Form): HTMLElement[] {
  const { positions, seating, count, groups, arrive, route = [] } = form.get() as LevelCrowd;
  return [
    ...(seating === undefined ? [] : seatFields(form)),
    ...(seating !== undefined || (positions && count === undefined) ? [] : [form.number("People", ["count"], 0)]),
    heading("Mix, %"),
    ...DISABILITY_TYPES.map((type) => form.percent(labelOf(type), ["mix", type])),
    heading("Groups"),
    form.percent("In groups, %", ["groups", "share"], 0, (share) =>
      form.set(share ? ["groups", "share"] : ["groups"], share || undefined),
    ),
    ...(groups ? range(form, ["groups", "size"], ["Size, from", "Size, to"], [2, 4]) : []),
    form.text("All in the party", "party"),
    heading("Timing, s"),
    ...(seating === undefined || arrive ? arrivalFields(form, arrive) : []),
    ...range(form, ["reaction"], ["React after", "React by"], [0, 0]),
    heading("Speed, m/s"),
    ...speeds(form, "speed", ["Mean", "Deviation"], [1.34, 0.26]),
    ...speeds(form, "aidSpeed", ["Mean, with an aid", "Deviation, with an aid"], ["by type", "by type"]),
    ...routeFields(form, route),
    heading("Exits; any if none is ticked"),
    ...form.ticks("exits", namesIn(form.level)("exits")),
  ];
}
