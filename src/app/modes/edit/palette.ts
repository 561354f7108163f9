import { capitalised, InputError } from "../../../base/problems.ts";
import { OWN_PART } from "../../../editor/tools/furnishing-tools.ts";
import { chosenChoice, chosenSize, type Editing, TOOL_GROUPS, type ToolOption } from "../../../editor/tools/tool.ts";
import { TOOLS } from "../../../editor/tools/tools.ts";
import { afterPointer, button, byId, make } from "../../../widgets/dom.ts";
import { choiceField, heading, numberField, refill } from "../../../widgets/fields.ts";
import { forgetOwnPart, readOwnParts } from "./own-parts.ts";

/** The tools' buttons, and the options of the one in hand. */

const SVG = "http://www.w3.org/2000/svg";

function tile(
  label: string,
  icon: string,
  onClick: () => void,
  properties: Partial<HTMLButtonElement>,
): HTMLButtonElement {
  const [svg, path] = [document.createElementNS(SVG, "svg"), document.createElementNS(SVG, "path")];
  svg.setAttribute("viewBox", "0 0 20 20");
  svg.ariaHidden = "true";
  path.setAttribute("d", icon);
  svg.append(path);
  const element = button(label, onClick, properties);
  element.prepend(svg);
  return element;
}

function optionFields(editing: Editing, option: ToolOption, onChange: () => void): HTMLElement[] {
  const set = (value: string | number): void => {
    editing.options.chosen.set(option, value);
    onChange();
  };
  if (!("choices" in option)) {
    const { label, least, most = Infinity, isWhole } = option;
    const change = (value = 0): void => {
      if (value < least || value > most)
        throw new InputError(value < least ? `This must be at least ${least}.` : `This must be at most ${most}.`);
      set(isWhole ? Math.round(value) : value);
    };
    return [numberField(label, chosenSize(editing, option), change)];
  }
  const [chosen, choices, { label, icons }] = [chosenChoice(editing, option), option.choices(editing), option];
  if (chosen === undefined) return [];
  if (!icons) return [choiceField(label, chosen, choices, set)];
  const tiles = choices.map((choice) =>
    tile(capitalised(choice.replace("-", " ")), icons[choice], () => set(choice), {
      ariaPressed: String(choice === chosen),
    }),
  );
  return [make("div", { className: "tiles", role: "group", ariaLabel: label }, ...tiles)];
}

export class Palette {
  readonly #buttons = new Map<string, HTMLButtonElement>();
  readonly #editing: Editing;
  readonly #onChange: () => void;
  #tool = "select";

  /** `onChange` is called when an option has changed. */
  constructor(editing: Editing, choose: (tool: string) => void, onChange: () => void) {
    this.#editing = editing;
    this.#onChange = onChange;
    for (const [id, { label, icon, key, hint }] of Object.entries(TOOLS)) {
      const each = tile(label, icon, () => choose(id), { title: hint, ariaKeyShortcuts: key ?? null });
      each.append(make("kbd", { ariaHidden: "true", hidden: !key }, key ?? ""));
      this.#buttons.set(id, each);
    }
    for (const group of TOOL_GROUPS) {
      const members = [...this.#buttons].flatMap(([id, each]) => (TOOLS[id].group === group ? [each] : []));
      byId("tools", HTMLElement).append(
        heading(group),
        make("div", { className: "tiles", role: "group", ariaLabel: group }, ...members),
      );
    }
  }

  show(tool: string): void {
    const editing = this.#editing;
    const { options = [], hint } = TOOLS[tool];
    const changed = (): void => {
      this.#onChange();
      afterPointer(() => this.show(this.#tool));
    };
    this.#tool = tool;
    for (const [id, each] of this.#buttons) each.ariaPressed = String(id === tool);
    byId("tool-hint", HTMLElement).textContent = hint;
    // Another tab may have kept a part meanwhile.
    if (options.includes(OWN_PART)) editing.options.ownParts = readOwnParts();
    const own = options.includes(OWN_PART) ? chosenChoice(editing, OWN_PART) : undefined;
    const forget = (name: string): HTMLElement =>
      button("Delete this part", () => {
        if (confirm(`Delete your part "${name}"? The copies that you have placed stay.`)) forgetOwnPart(name);
        changed();
      });
    refill(byId("tool-options", HTMLElement), [
      ...options.flatMap((option) => optionFields(editing, option, changed)),
      ...(own === undefined ? [] : [forget(own)]),
    ]);
  }
}
