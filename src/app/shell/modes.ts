import { byId } from "../../widgets/dom.ts";

const MODES = ["watch", "walk", "edit", "compare"] as const;
export type Mode = (typeof MODES)[number];

/** The page's tabs. An element with `data-in` shows only in the modes that it lists. */
export class Modes {
  current: Mode = "watch";
  readonly #tabs = MODES.map((mode) => byId(`${mode}-tab`, HTMLButtonElement));
  readonly #listeners: ((mode: Mode, before: Mode) => void)[] = [];

  constructor() {
    for (const [i, tab] of this.#tabs.entries()) {
      tab.addEventListener("click", () => this.enter(MODES[i]));
      tab.addEventListener("keydown", ({ key }) => {
        const step = { ArrowLeft: MODES.length - 1, ArrowRight: 1 }[key];
        if (step) this.#tabs[(i + step) % MODES.length].focus();
      });
    }
  }

  onChange(listener: (mode: Mode, before: Mode) => void): void {
    this.#listeners.push(listener);
  }

  enter(mode: Mode): void {
    const before = this.current;
    if (mode === before) return;
    document.body.dataset.mode = this.current = mode;
    for (const [i, tab] of this.#tabs.entries()) tab.ariaSelected = String(MODES[i] === mode);
    for (const listener of this.#listeners) listener(mode, before);
  }
}
