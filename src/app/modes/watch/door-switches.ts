import type { Fixtures, Plan } from "../../../presentation/frame.ts";
import { byId, make } from "../../../widgets/dom.ts";

/** A switch for each door and lift. */
export class DoorSwitches {
  readonly #setOpen: (id: string, open: boolean) => void;
  #switches: HTMLInputElement[] = [];

  constructor(setOpen: (id: string, open: boolean) => void) {
    this.#setOpen = setOpen;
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
