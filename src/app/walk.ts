/** Walk mode: the tabs that enter and leave it, and the loop that turns input into logged actions. */
import { labelOf, PERSON_TYPES, type PersonType } from "../level/mobility.ts";
import { formatPoint } from "../level/problems.ts";
import type { Whereabouts } from "../simulation/frame.ts";
import type { Action } from "../simulation/timeline.ts";
import type { Viewer } from "../view/viewer.ts";
import { byId, make } from "./dom.ts";
import { WalkInput } from "./walk-input.ts";

/** Milliseconds between looks at the input. It is read apart from drawing, which may be slow. */
const INPUT_INTERVAL = 25;

export class Walk {
  readonly #viewer: Viewer;
  readonly #act: (action: Action) => void;
  readonly #input = new WalkInput();
  readonly #type = byId("walker", HTMLSelectElement);
  readonly #tabs = ["watch-tab", "walk-tab"].map((id) => byId(id, HTMLButtonElement));
  #sent = "";
  /** When the visitor who is being looked through came in. */
  #enteredAt?: number;

  /** `play` is called on entering, as nobody can walk in a paused world. */
  constructor(viewer: Viewer, act: (action: Action) => void, play: () => void) {
    this.#viewer = viewer;
    this.#act = act;
    this.#type.append(...PERSON_TYPES.map((value) => make("option", { value }, labelOf(value))));
    this.#type.addEventListener("change", () => this.rejoin());
    for (const [i, tab] of this.#tabs.entries()) {
      tab.addEventListener("click", () => {
        if (this.#input.isActive === (i === 1)) return;
        this.#setActive(i === 1);
        if (i === 1) play();
      });
      tab.addEventListener("keydown", ({ key }) => /^Arrow(Left|Right)$/.test(key) && this.#tabs[1 - i].focus());
    }
    let last = performance.now();
    setInterval(() => {
      const seconds = Math.min(0.2, (performance.now() - last) / 1000);
      last = performance.now();
      if (this.#input.isActive && this.#enteredAt !== undefined) this.#steer(seconds);
    }, INPUT_INTERVAL);
  }

  #setActive(isActive: boolean): void {
    this.#input.isActive = isActive;
    for (const [i, tab] of this.#tabs.entries()) tab.ariaSelected = String(isActive === (i === 1));
    document.body.classList.toggle("walking", isActive);
    if (isActive) return this.rejoin();
    this.#viewer.lookThrough();
    return this.#act({ type: "leave" });
  }

  /** Enters afresh, if walking. */
  rejoin(): void {
    if (!this.#input.isActive) return;
    this.#enteredAt = undefined;
    this.#act({ type: "visit", as: this.#type.value as PersonType });
    byId("view", HTMLElement).focus();
  }

  #steer(seconds: number): void {
    const { x, y, wantsLift } = this.#input.read(seconds);
    // Rounding keeps the log short, and makes what is logged exactly what is used.
    const command = { x: Math.round(50 * x) / 50, y: Math.round(50 * y) / 50, wantsLift };
    if (JSON.stringify(command) !== this.#sent) this.#act({ type: "steer", command });
    this.#sent = JSON.stringify(command);
  }

  show(you?: Whereabouts): void {
    if (!this.#input.isActive) return;
    if (you && you.enteredAt !== this.#enteredAt) {
      this.#input.gaze.yaw = you.heading;
      this.#sent = JSON.stringify({ x: 0, y: 0, wantsLift: false });
    }
    this.#enteredAt = you?.enteredAt;
    this.#viewer.lookThrough(you && { id: you.id, gaze: this.#input.gaze });
    byId("take-lift", HTMLElement).hidden = !you?.isAtLift;
    byId("whereabouts", HTMLElement).textContent = you
      ? `${formatPoint(you.x, you.y)} on ${you.floor}`
      : "You are not in the venue at this time.";
  }
}
