/** The page's keys, and the sheet that lists them. A key that is bound is on the sheet. */
import { byId, make } from "../../widgets/dom.ts";
import type { Mode, Modes } from "./modes.ts";

export interface Shortcut {
  /** As on the sheet: "F", "Space", "Ctrl+Z". Ctrl stands for ⌘ too. */
  keys: string[];
  does: string;
  /** Absent for a gesture that is handled elsewhere, and only listed. */
  run?: () => void;
}

function nameOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const plain = key === " " ? "Space" : key.length === 1 ? key.toUpperCase() : key;
  // A sign such as "?" already says whether Shift was held.
  const isShifted = shiftKey && /^\w/.test(plain);
  return `${ctrlKey || metaKey ? "Ctrl+" : ""}${altKey ? "Alt+" : ""}${isShifted ? "Shift+" : ""}${plain}`;
}

/** Whether a key is meant for the control that has the focus. */
export function isForControl({ key, target, ctrlKey, metaKey }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest("dialog")) return true;
  if ((ctrlKey || metaKey) && /^[so]$/i.test(key)) return false;
  if (/^( |Enter)$/.test(key) && target.closest("button, summary, a, [type=checkbox]")) return true;
  if (key.startsWith("Arrow") && target.closest("[role=tab], [type=range]")) return true;
  if (target.closest("select")) return !ctrlKey && !metaKey;
  return target.closest("textarea, input:not([type=checkbox], [type=range])") !== null;
}

/** Hands the keys back to the view. A dialog keeps them, and closes by itself. */
function leaveControl(control: HTMLElement): void {
  if (control.closest("dialog")) return;
  control.blur();
  byId("view", HTMLElement).focus();
}

export class Shortcuts {
  readonly #groups: { title: string; modes: readonly Mode[]; shortcuts: Shortcut[] }[] = [];
  readonly #modes: Modes;

  constructor(modes: Modes) {
    this.#modes = modes;
    addEventListener("keydown", (event) => {
      if (event.key === "Escape" && isForControl(event)) leaveControl(event.target as HTMLElement);
      if (event.defaultPrevented || isForControl(event)) return;
      const name = nameOf(event);
      const run =
        name === "?"
          ? (): void => this.#showSheet()
          : this.#active.flatMap(({ shortcuts }) => shortcuts).find((each) => each.run && each.keys.includes(name))
              ?.run;
      if (!run) return;
      event.preventDefault();
      run();
    });
    byId("help", HTMLButtonElement).addEventListener("click", () => this.#showSheet());
  }

  get #active(): { title: string; shortcuts: Shortcut[] }[] {
    return this.#groups.filter(({ modes }) => modes.includes(this.#modes.current));
  }

  add(title: string, modes: readonly Mode[], shortcuts: Shortcut[]): void {
    this.#groups.push({ title, modes, shortcuts });
  }

  #showSheet(): void {
    const row = ({ keys, does }: Shortcut): HTMLElement =>
      make("div", {}, make("dt", {}, does), make("dd", {}, ...keys.map((key) => make("kbd", {}, key))));
    byId("shortcut-list", HTMLElement).replaceChildren(
      ...this.#active.map(({ title, shortcuts }) =>
        make("section", {}, make("h3", {}, title), make("dl", {}, ...shortcuts.map(row))),
      ),
    );
    byId("shortcuts", HTMLDialogElement).showModal();
  }
}
