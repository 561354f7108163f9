import type { OverlayInfo } from "../simulation/overlays.ts";
import type { Viewer } from "../view/viewer.ts";
import { byId, make } from "./dom.ts";

/** A press that moves further than this many pixels is a drag, not a click. */
const CLICK_SLOP = 4;

/** The choice of overlay, and of the person whose view it shows. */
export class OverlayPicker {
  readonly #select = byId("overlay", HTMLSelectElement);
  #overlays: Record<string, OverlayInfo> = {};

  constructor(viewer: Viewer, choose: (overlay: string, focus?: number) => void) {
    const view = byId("view", HTMLElement);
    let pressed = { x: 0, y: 0 };
    this.#select.addEventListener("change", () => choose(this.#select.value));
    view.addEventListener("pointerdown", ({ x, y }) => (pressed = { x, y }));
    view.addEventListener("click", ({ x, y }) => {
      if (Math.hypot(x - pressed.x, y - pressed.y) <= CLICK_SLOP) choose(this.#select.value, viewer.personAt(x, y));
    });
  }

  offer(overlays: Record<string, OverlayInfo>): void {
    this.#overlays = overlays;
    if (this.#select.length === 1)
      this.#select.append(...Object.entries(overlays).map(([value, { label }]) => make("option", { value }, label)));
  }

  explain(isEmpty: boolean, focus: number): void {
    const overlay: OverlayInfo | undefined = this.#overlays[this.#select.value];
    const key = byId("overlay-key", HTMLElement);
    key.hidden = !overlay;
    if (!overlay) return;
    if (isEmpty)
      key.textContent = `Nothing to show. This needs ${overlay.needs.join(" or ")} on, and people that it applies to.`;
    else key.textContent = focus > 0 ? `Person ${focus}; click another to change. ${overlay.key}` : overlay.key;
  }
}
