import { InputError } from "../../../base/problems.ts";
import { type Editing, type Options, targetFloor } from "../../../editor/tools/tool.ts";
/** The tools' buttons, and the options of the one in hand. */
import { TOOLS } from "../../../editor/tools/tools.ts";
import { OBSTACLE_KINDS } from "../../../level/file/schema.ts";
import { button, byId, make } from "../../widgets/dom.ts";
import { choiceField, numberField, refill } from "../../widgets/fields.ts";

const SIZES = {
  thickness: "Thickness, m",
  doorWidth: "Door width, m",
  linkWidth: "Link width, m",
  pitch: "Row pitch, m",
};

function optionField(editing: Editing, key: keyof Options, onChange: () => void): HTMLElement[] {
  const { options, document } = editing;
  const set = (value: string | number): void => {
    Object.assign(options, { [key]: value });
    onChange();
  };
  if (key === "grid") return [];
  if (key === "prop") return [choiceField("Obstacle kind", options.prop, OBSTACLE_KINDS, set)];
  if (key === "toFloor") {
    const [ids, to] = [document.level.floors.map(({ id }) => id), targetFloor(editing)];
    return to === undefined ? [] : [choiceField("Leads to", ids[to], ids, set)];
  }
  const least = key === "thickness" ? 0.01 : 0.4;
  return [
    numberField(SIZES[key], options[key], (value = 0) => {
      if (value < least) throw new InputError(`This must be at least ${least}.`);
      set(value);
    }),
  ];
}

export class Palette {
  readonly #buttons: [id: string, button: HTMLButtonElement][];

  constructor(choose: (tool: string) => void) {
    this.#buttons = Object.entries(TOOLS).map(([id, { label, key, hint }]) => [
      id,
      button(
        label,
        () => choose(id),
        { title: hint, ariaKeyShortcuts: key ?? null },
        make("kbd", { ariaHidden: "true", hidden: !key }, key ?? ""),
      ),
    ]);
    byId("tools", HTMLElement).append(...this.#buttons.map(([, each]) => each));
  }

  show(tool: string, editing: Editing, onChange: () => void): void {
    for (const [id, each] of this.#buttons) each.ariaPressed = String(id === tool);
    byId("tool-hint", HTMLElement).textContent = TOOLS[tool].hint;
    refill(
      byId("tool-options", HTMLElement),
      (TOOLS[tool].options ?? []).flatMap((key) => optionField(editing, key, onChange)),
    );
  }
}
