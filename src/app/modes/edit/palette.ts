import { InputError } from "../../../base/problems.ts";
import { chosenChoice, chosenSize, type Editing, type ToolOption } from "../../../editor/tools/tool.ts";
import { TOOLS } from "../../../editor/tools/tools.ts";
import { button, byId, make } from "../../../widgets/dom.ts";
import { choiceField, numberField, refill } from "../../../widgets/fields.ts";

/** The tools' buttons, and the options of the one in hand. */

function optionField(editing: Editing, option: ToolOption, onChange: () => void): HTMLElement[] {
  const set = (value: string | number): void => {
    editing.options.chosen.set(option, value);
    onChange();
  };
  if ("choices" in option) {
    const choice = chosenChoice(editing, option);
    return choice === undefined ? [] : [choiceField(option.label, choice, option.choices(editing.document), set)];
  }
  return [
    numberField(option.label, chosenSize(editing, option), (value = 0) => {
      if (value < option.least) throw new InputError(`This must be at least ${option.least}.`);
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
      (TOOLS[tool].options ?? []).flatMap((option) => optionField(editing, option, onChange)),
    );
  }
}
