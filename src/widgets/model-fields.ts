/** A preset and the switches and parameters that differ from it, as a short form. */
import { type Path, setIn } from "../base/paths.ts";
import type { Model } from "../level/file/schema.ts";
import type { Models } from "../simulation/model.ts";
import { choiceField, numberField } from "./fields.ts";

/** A copy with one value changed, less the objects that this leaves empty. */
function changed(model: Model, path: Path, value: unknown): Model {
  const { preset, systems = {}, params = {} } = setIn(model, path, value);
  const tuned = Object.entries(params).filter(([, values]) => Object.keys(values).length > 0);
  return {
    ...(preset && { preset }),
    ...(Object.keys(systems).length > 0 && { systems }),
    ...(tuned.length > 0 && { params: Object.fromEntries(tuned) }),
  };
}

/** `usual` names what no preset means. */
export function modelFields(
  model: Model,
  { presets, systems }: Models,
  usual: string,
  set: (model: Model) => void,
): HTMLElement[] {
  const put = (path: Path, value: unknown): void => set(changed(model, path, value));
  const flag = (label: string, path: Path, value: boolean): HTMLElement =>
    choiceField(
      label,
      String(value),
      [
        ["true", "on"],
        ["false", "off"],
        ["", "as in the preset"],
      ],
      (next) => put(path, next ? next === "true" : undefined),
    );
  const additions = new Map<string, () => void>();
  for (const { id, always } of systems)
    for (const isOn of always ? [] : [false, true])
      additions.set(`${id} ${isOn ? "on" : "off"}`, () => put(["systems", id], isOn));
  for (const { id, params } of systems)
    for (const [name, parameter] of Object.entries(params))
      additions.set(`${id}.${name}`, () => put(["params", id, name], parameter.default));
  return [
    choiceField("Preset", model.preset ?? "", [["", usual], ...presets], (preset) =>
      put(["preset"], preset || undefined),
    ),
    ...Object.entries(model.systems ?? {}).map(([id, isOn]) => flag(id, ["systems", id], isOn)),
    ...Object.entries(model.params ?? {}).flatMap(([id, values]) =>
      Object.entries(values).map(([name, value]) =>
        typeof value === "boolean"
          ? flag(`${id}.${name}`, ["params", id, name], value)
          : numberField(`${id}.${name}`, value, (next) => put(["params", id, name], next)),
      ),
    ),
    choiceField("Change", "", [["", "Add…"], ...additions.keys()], (key) => additions.get(key)?.()),
  ];
}
