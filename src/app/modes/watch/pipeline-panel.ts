/** The pipeline as a Tweakpane panel, made from the systems' declarations alone. */
import { type FolderApi, Pane } from "tweakpane";
import { applyChanges, type Changes, type Settings, whyIdle } from "../../../ecs/settings.ts";
import { type Parameter, PHASES, type SystemInfo } from "../../../ecs/system-info.ts";
import { byId, make, setText } from "../../../widgets/dom.ts";
import type { Started } from "./protocol.ts";

interface Actions {
  choosePreset(preset: string): void;
  change(changes: Changes, needsRestart: boolean): void;
}

interface Row {
  system: SystemInfo;
  folder: FolderApi;
  time: HTMLElement;
  note: HTMLElement;
}

/** "fieldOfViewDegrees" with the unit "°" becomes "field of view, °". */
function labelOf(name: string, parameter: Parameter): string {
  const words = name.replace(/Degrees$/, "").replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return "unit" in parameter && parameter.unit ? `${words}, ${parameter.unit}` : words;
}

function rangeOf(parameter: Parameter): object {
  if (!("min" in parameter) || !Number.isFinite(parameter.min + parameter.max)) return {};
  const { min, max, integer } = parameter;
  return integer
    ? { min, max, step: 1 }
    : { min, max, format: (value: number) => String(Number(value.toPrecision(3))) };
}

export class PipelinePanel {
  readonly #actions: Actions;
  #pane?: Pane;
  #rows: Row[] = [];
  #settings: Settings = { systems: {}, params: {} };

  constructor(actions: Actions) {
    this.#actions = actions;
  }

  show({ systems, presets, preset, settings }: Started): void {
    const container = byId("pipeline", HTMLElement);
    const expanded = new Set(this.#rows.filter(({ folder }) => folder.expanded).map(({ system }) => system.id));
    this.#pane?.dispose();
    const pane = (this.#pane = new Pane({ container }));
    this.#settings = settings;

    const choice = pane.addBinding({ preset }, "preset", {
      options: presets.map(({ id }) => ({ text: id, value: id })),
    });
    choice.on("change", ({ value }) => this.#actions.choosePreset(value));
    choice.element.querySelector("select")?.setAttribute("aria-label", "Preset");
    byId("preset-summary", HTMLElement).textContent = presets.find(({ id }) => id === preset)?.summary ?? "";

    this.#rows = PHASES.filter((phase) => systems.some((system) => system.phase === phase)).flatMap((phase) => {
      const group = pane.addFolder({ title: phase });
      group.element.classList.add("phase");
      return systems
        .filter((system) => system.phase === phase)
        .map((system) => this.#addSystem(group, system, expanded.has(system.id)));
    });
    this.#drawStates();
  }

  #addSystem(group: FolderApi, system: SystemInfo, expanded: boolean): Row {
    const { id, always, summary, params } = system;
    const folder = group.addFolder({ title: id, expanded });
    const values = { ...this.#settings.params[id] };
    for (const [name, parameter] of Object.entries(params)) {
      const binding = folder.addBinding(values, name, { label: labelOf(name, parameter), ...rangeOf(parameter) });
      binding.element.title = parameter.atStart ? `${parameter.meaning} A change restarts the run.` : parameter.meaning;
      binding.element.querySelector("input")?.setAttribute("aria-label", `${id}.${name}`);
      binding.on("change", ({ value, last }) => {
        if (last || !parameter.atStart) this.#change({ params: { [id]: { [name]: value } } }, parameter.atStart);
      });
    }
    const toggle = make("input", {
      type: "checkbox",
      role: "switch",
      ariaLabel: id,
      checked: this.#settings.systems[id],
    });
    toggle.addEventListener("change", () => this.#change({ systems: { [id]: toggle.checked } }));
    const row = { system, folder, time: make("span", { className: "time" }), note: make("p", { className: "note" }) };
    folder.element.classList.add("system");
    folder.element.classList.toggle("own", Boolean(system.isOwn));
    folder.element.dataset.system = id;
    folder.element.querySelector(".tp-fldv_c")?.prepend(make("p", { className: "summary" }, summary));
    folder.element.firstElementChild?.after(
      always ? make("span", { className: "fixed", title: "Always on" }) : toggle,
      row.time,
      row.note,
    );
    return row;
  }

  #change(changes: Changes, needsRestart = false): void {
    this.#settings = applyChanges(this.#settings, changes);
    this.#drawStates();
    this.#actions.change(changes, needsRestart);
  }

  #drawStates(): void {
    for (const { system, folder, note } of this.#rows) {
      note.textContent =
        whyIdle(
          system,
          this.#settings,
          this.#rows.map((row) => row.system),
        ) ?? "";
      folder.element.classList.toggle("off", !this.#settings.systems[system.id]);
    }
  }

  /** One figure for each system, in the pipeline's order. */
  showTimes(milliseconds: number[]): void {
    for (const [i, { system, time }] of this.#rows.entries()) {
      setText(time, this.#settings.systems[system.id] ? milliseconds[i].toFixed(2) : "");
    }
    byId("step-cost", HTMLElement).textContent =
      `${milliseconds.reduce((sum, each) => sum + each, 0).toFixed(2)} ms a step`;
  }
}
