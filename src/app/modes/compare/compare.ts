/** Compare mode's controller: starts the variants, and keeps them moving with the clock. */
import { curvePanels } from "../../../analysis/compare/curves.ts";
import type { Variant } from "../../../analysis/compare/variants.ts";
import type { Level } from "../../../level/file/schema.ts";
import type { Plan } from "../../../presentation/frame.ts";
import { plot } from "../../../presentation/plot.ts";
import type { Checkpoint } from "../../../simulation/interface.ts";
import { Registry } from "../../../simulation/registry.ts";
import { byId } from "../../../widgets/dom.ts";
import { hideNotice, setLoading, showFault } from "../../shell/notice.ts";
import type { Setup } from "../../shell/open-level.ts";
import type { Page } from "../../shell/page.ts";
import { FloorPicker } from "../../viewport/floor-picker.ts";
import { registryFor } from "../../workers/load-plugins.ts";
import { pagePlugins } from "../../workers/plugins.ts";
import { Caller } from "../../workers/rpc.ts";
import { formatClock } from "../watch/transport.ts";
import type { Calls, MapChoice, Moment } from "./lockstep.worker.ts";
import { Panes } from "./panes.ts";
import { offerSeedRuns } from "./seeds.ts";
import { LETTERS, VariantList } from "./variant-list.ts";

/** Milliseconds between updates of the plots, maps and counts. */
const DETAIL_INTERVAL = 500;
const PLOT = { width: 258, height: 176, left: 50, bottom: 42, top: 28, right: 4 };

/** A level that asks a question of its own says in its description what to look for. */
function showQuestion({ compare, description = "" }: Level): void {
  const note = byId("compare-description", HTMLElement);
  note.textContent = description;
  note.hidden = !compare;
}

export class Compare {
  readonly #page: Page;
  readonly #caller = new Caller<Calls>(
    new Worker(new URL("./lockstep.worker.ts", import.meta.url), { type: "module" }),
  );
  readonly #list: VariantList;
  readonly #panes: Panes;
  readonly #floors = new FloorPicker(byId("compare-floors", HTMLSelectElement), (elevation) => {
    for (const viewer of this.#panes.viewers) viewer.cutAbove(elevation);
  });
  readonly #seed = byId("compare-seed", HTMLInputElement);
  #plans: Plan[] = [];
  #fork?: Checkpoint;
  /** Counts starts. A loop ends when it is no longer the latest. */
  #generation = 0;
  #isPlaying = true;
  #isDone = false;
  #isDetailOwed = true;

  /** Brings the page's plugins into this thread too, where variants are checked and named. */
  static async load(page: Page): Promise<Compare> {
    return new Compare(page, await registryFor(pagePlugins()));
  }

  private constructor(page: Page, registry: Registry) {
    this.#page = page;
    this.#panes = new Panes(page.viewer);
    this.#list = new VariantList(page.openLevel, registry, () => this.#start());
    const toggle = (): void => (this.#isDone ? this.#start() : this.#setPlaying(!this.#isPlaying));
    const on = (id: string, type: string, act: () => void): void => byId(id, HTMLElement).addEventListener(type, act);
    on("compare-play", "click", toggle);
    on("compare-restart", "click", () => this.#start());
    on("compare-seed", "change", () => this.#seed.reportValidity() && this.#startFrom(undefined));
    on(
      "compare-fork",
      "click",
      () =>
        this.#plans.length > 0 && void this.#caller.ask("checkpoint", undefined).then((fork) => this.#startFrom(fork)),
    );
    on("compare-unfork", "click", () => this.#startFrom(undefined));
    on("compare-map", "change", () => (this.#isDetailOwed = true));
    page.colours.onChange(() => this.#applyLook());
    page.shortcuts.add(
      "Time",
      ["compare"],
      [
        { keys: ["Space"], does: "Play or pause", run: toggle },
        { keys: ["R"], does: "Restart", run: () => this.#start() },
      ],
    );
    page.modes.onChange((mode) => mode !== "compare" && this.#generation++);
    page.openLevel.onPut(() => {
      if (page.modes.current !== "compare") return;
      if (this.#list.isOutdated) this.#list.reset({});
      this.#startFrom(undefined);
    });
    offerSeedRuns(registry, () => {
      this.#setPlaying(false);
      return this.#variants();
    });
  }

  /** A fork begins again from the model that is running. */
  enter({ seed, model }: Setup, fork?: Checkpoint): void {
    if (fork || this.#list.isOutdated) {
      this.#list.reset(model);
      this.#seed.valueAsNumber = seed;
    }
    this.#plans = [];
    this.#startFrom(fork);
  }

  fit(): void {
    this.#panes.fit();
  }

  #variants(): Variant[] | undefined {
    try {
      return this.#list.variants;
    } catch (error) {
      showFault("This cannot be compared", error);
      return undefined;
    }
  }

  #setPlaying(isPlaying: boolean): void {
    const play = byId("compare-play", HTMLButtonElement);
    this.#isPlaying = isPlaying;
    this.#isDetailOwed = true;
    play.ariaLabel = isPlaying ? "Pause" : "Play";
    play.classList.toggle("moving", isPlaying);
  }

  #applyLook(): void {
    this.#isDetailOwed = true;
    if (this.#page.modes.current === "compare")
      for (const viewer of this.#panes.viewers) this.#page.colours.apply(viewer, this.#plans[0]);
  }

  #startFrom(fork: Checkpoint | undefined): void {
    this.#fork = fork;
    byId("fork-note", HTMLElement).hidden = !fork;
    byId("fork-time", HTMLElement).textContent = `Forked at ${formatClock(fork?.time ?? 0)}`;
    this.#start();
  }

  #start(): void {
    const generation = ++this.#generation;
    hideNotice();
    const variants = this.#variants();
    if (!variants) return this.#panes.close();
    showQuestion(variants[0].level);
    setLoading(true);
    return void this.#run(variants, () => generation === this.#generation).catch((error: unknown) => {
      if (generation !== this.#generation) return;
      this.#plans = [];
      this.#panes.close();
      showFault("This cannot be compared", error);
    });
  }

  async #run(variants: Variant[], isLatest: () => boolean): Promise<void> {
    const plans = await this.#caller.ask("start", {
      variants,
      seed: this.#seed.valueAsNumber,
      fork: this.#fork,
      plugins: pagePlugins(),
    });
    setLoading(false);
    if (!isLatest()) return;
    const isNewLayout =
      plans.length !== this.#plans.length || JSON.stringify(plans[0].floors) !== JSON.stringify(this.#plans[0].floors);
    this.#plans = plans;
    this.#panes.open(
      plans,
      variants.map(({ name }) => name),
    );
    this.#floors.offer(plans[0], false);
    if (isNewLayout) this.fit();
    this.#applyLook();
    this.#setPlaying(true);

    let [target, askedAt, detailAt] = [this.#fork?.time ?? 0, performance.now(), 0];
    while (isLatest()) {
      const now = performance.now();
      const speed = this.#isPlaying ? Number(byId("compare-speed", HTMLSelectElement).value) : 0;
      if (speed > 0) target += (speed * Math.max(1, now - askedAt)) / 1000;
      askedAt = now;
      if (this.#isPlaying || this.#isDetailOwed) {
        const wantsDetail = this.#isDetailOwed || now - detailAt > DETAIL_INTERVAL;
        if (wantsDetail) detailAt = now;
        this.#isDetailOwed = false;
        const moment = await this.#caller.ask("advance", {
          time: speed > 0 ? target : 0,
          needsDensity: this.#page.colours.needsDensity,
          wantsDetail,
          map: this.#map,
        });
        if (!isLatest()) return;
        // Time that could not be kept is dropped.
        target = Math.min(target, moment.time + 0.05);
        this.#show(moment);
      }
      await new Promise(requestAnimationFrame);
    }
  }

  get #map(): MapChoice | undefined {
    const [kind, difference] = byId("compare-map", HTMLSelectElement).value.split(" ");
    return kind ? { kind: kind as MapChoice["kind"], isDifference: Boolean(difference) } : undefined;
  }

  #show(moment: Moment): void {
    this.#isDone = moment.isDone;
    if (moment.isDone && this.#isPlaying) this.#setPlaying(false);
    this.#panes.show(moment);
    byId("compare-clock", HTMLElement).textContent = formatClock(moment.time);
    const runs = moment.panes.flatMap(({ detail }, i) =>
      detail ? { label: LETTERS[i], samples: detail.samples } : [],
    );
    // The plot's only words are the letters above.
    if (runs.length > 0) byId("plots", HTMLElement).innerHTML = plot(curvePanels(runs), { ...PLOT, columns: 1 });
  }
}
