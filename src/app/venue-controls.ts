import type { Fixtures, Plan } from "../simulation/frame.ts";
import type { Viewer } from "../view/viewer.ts";
import { byId, make } from "./dom.ts";

/** Which floors are shown, and a switch for each door and lift. */
export class VenueControls {
  readonly #floors = byId("floors", HTMLSelectElement);
  readonly #setOpen: (id: string, open: boolean) => void;
  #switches: HTMLInputElement[] = [];

  constructor(viewer: Viewer, setOpen: (id: string, open: boolean) => void) {
    this.#setOpen = setOpen;
    this.#floors.addEventListener("change", () => viewer.cutAbove(Number(this.#floors.value)));
  }

  /** Keeps the choice if it can, unless told to forget it. */
  offerFloors({ floors }: Plan, forgets: boolean): void {
    const chosen = forgets ? "" : this.#floors.value;
    const storeys = floors.filter(({ link }) => !link).toSorted((a, b) => b.elevation - a.elevation);
    const cuts = storeys.filter(({ elevation }) => elevation < storeys[0].elevation);
    this.#floors.replaceChildren(
      make("option", { value: "Infinity" }, "All"),
      ...cuts.map(({ id, elevation }) =>
        make("option", { value: String(elevation), selected: String(elevation) === chosen }, `Up to ${id}`),
      ),
    );
    this.#floors.dispatchEvent(new Event("change"));
    byId("floors-choice", HTMLElement).hidden = cuts.length === 0;
  }

  offerPassages({ doors, lifts }: Plan): void {
    const ids = [...doors, ...lifts].map(({ id }) => id);
    this.#switches = ids.map((id) => {
      const toggle = make("input", { type: "checkbox" });
      toggle.addEventListener("change", () => this.#setOpen(id, toggle.checked));
      return toggle;
    });
    byId("passages", HTMLElement).hidden = ids.length === 0;
    byId("passage-list", HTMLElement).replaceChildren(...ids.map((id, i) => make("label", {}, this.#switches[i], id)));
  }

  toggle(passage: number): void {
    this.#switches[passage].click();
  }

  show({ isOpen }: Fixtures): void {
    for (const [i, toggle] of this.#switches.entries()) toggle.checked = isOpen[i] === 1;
  }
}
