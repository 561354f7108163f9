import { RAMPS } from "../base/palettes.ts";
import type { Scale } from "../ecs/sketch.ts";
import type { Legend } from "../view/people/colouring.ts";
import { make } from "./dom.ts";

function patch(className: string, background: string): HTMLElement {
  const element = make("i", { className });
  element.style.background = background;
  return element;
}

function itemsOf(legend: Legend): (HTMLElement | string)[] {
  if ("ramp" in legend)
    return [
      make("span", {}, legend.from, patch("ramp", `linear-gradient(90deg, ${legend.ramp.join(", ")})`), legend.to),
    ];
  return legend.swatches.map(([colour, label]) => make("span", {}, patch("swatch", colour), label));
}

export function legendOf({ ramp = "usual", from, to }: Scale): Legend {
  return { ramp: RAMPS[ramp], from, to };
}

export function showLegend(box: HTMLElement, legend?: Legend): void {
  const key = JSON.stringify(legend ?? null);
  if (box.dataset.shows === key) return;
  box.dataset.shows = key;
  box.hidden = !legend;
  box.replaceChildren(...(legend ? itemsOf(legend) : []));
}
