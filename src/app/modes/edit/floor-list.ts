/** The floors by height, and the buttons that add to them. */
import { rounded } from "../../../base/math/rounded.ts";
import { repeatThisFloor } from "../../../editor/model/commands.ts";
import type { Document } from "../../../editor/model/document.ts";
import { addFloor, elevationOf, floorsByHeight } from "../../../editor/model/floors.ts";
import { button, byId, make } from "../../../widgets/dom.ts";

export class FloorList {
  readonly #list = byId("floor-list", HTMLElement);
  readonly #act: (act: (document: Document) => void) => void;

  /** `act` does something to the document that is open. */
  constructor(act: (act: (document: Document) => void) => void) {
    this.#act = act;
    const [form, times] = [byId("repeat-floor", HTMLFormElement), byId("repeat-times", HTMLInputElement)];
    byId("add-floor", HTMLElement).addEventListener("click", () =>
      act((document) =>
        document.commit({ level: addFloor(document.level), floor: document.level.floors.length, selection: [] }),
      ),
    );
    byId("duplicate-floor", HTMLElement).addEventListener("click", () =>
      act((document) => repeatThisFloor(document, 1)),
    );
    form.addEventListener("toggle", () => times.select());
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      form.hidePopover();
      act((document) => repeatThisFloor(document, times.valueAsNumber));
    });
  }

  show({ level, floor }: Document): void {
    const buttons = floorsByHeight(level)
      .toReversed()
      .map((each) =>
        button(
          "",
          () => this.#act((document) => document.select([], each)),
          { name: level.floors[each].id, title: level.floors[each].id, ariaPressed: String(each === floor) },
          make("span", {}, level.floors[each].id),
          make("span", { className: "hint" }, ` ${rounded(elevationOf(level, each))} m`),
        ),
      );
    this.#list.replaceChildren(...buttons);
    this.#list.hidden = buttons.length < 2;
    this.#list.querySelector('[aria-pressed="true"]')?.scrollIntoView({ block: "nearest" });
  }
}
