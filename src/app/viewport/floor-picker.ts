import { isStorey } from "../../level/venue/floor.ts";
import type { Plan } from "../../presentation/frame.ts";
import { make } from "../../widgets/dom.ts";

/** The choice of how many floors are shown. It is hidden, with its label, where there is only one. */
export class FloorPicker {
  readonly #select: HTMLSelectElement;

  constructor(select: HTMLSelectElement, cutAbove: (elevation: number) => void) {
    this.#select = select;
    select.addEventListener("change", () => cutAbove(Number(select.value)));
  }

  /** Keeps the choice if it can, unless told to forget it. */
  offer({ floors }: Plan, forgets: boolean): void {
    const select = this.#select;
    const chosen = forgets ? "" : select.value;
    const storeys = floors.filter(isStorey).toSorted((a, b) => b.elevation - a.elevation);
    const cuts = storeys.filter(({ elevation }) => elevation < storeys[0].elevation);
    select.replaceChildren(
      make("option", { value: "Infinity" }, "All"),
      ...cuts.map(({ id, elevation }) =>
        make("option", { value: String(elevation), selected: String(elevation) === chosen }, `Up to ${id}`),
      ),
    );
    select.dispatchEvent(new Event("change"));
    select.closest("label")!.hidden = cuts.length === 0;
  }
}
