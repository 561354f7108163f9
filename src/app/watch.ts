/** The page's controller: what the controls ask of the worker, and what its replies show. */
import type { Changes, Settings } from "../ecs/settings.ts";
import { formatProblem } from "../level/problems.ts";
import type { Model } from "../level/schema.ts";
import { COLOURINGS } from "../view/colouring.ts";
import type { Viewer } from "../view/viewer.ts";
import { byId, make, onTap } from "./dom.ts";
import { showLegend } from "./legend.ts";
import { LevelPicker } from "./level-picker.ts";
import { hideNotice, setLoading, showNotice } from "./notice.ts";
import { OverlayPicker } from "./overlay-picker.ts";
import { PipelinePanel } from "./pipeline-panel.ts";
import { showResults } from "./results.ts";
import { Transport } from "./transport.ts";
import { VenueControls } from "./venue-controls.ts";
import { Walk } from "./walk.ts";
import type { Reply, Request, Setup, Started } from "./worker/protocol.ts";

function withChanges(model: Model, { systems, params = {} }: Changes): Model {
  const merged = Object.entries(params).map(([id, values]) => [id, { ...model.params?.[id], ...values }] as const);
  return {
    ...model,
    systems: { ...model.systems, ...systems },
    params: { ...model.params, ...Object.fromEntries(merged) },
  };
}

export class Watch {
  readonly #viewer: Viewer;
  readonly #worker = new Worker(new URL("./worker/main.ts", import.meta.url), { type: "module" });
  readonly #colour = byId("colour", HTMLSelectElement);
  readonly #picker: LevelPicker;
  readonly #transport: Transport;
  readonly #panel: PipelinePanel;
  readonly #overlays: OverlayPicker;
  readonly #venue: VenueControls;
  readonly #walk: Walk;
  #run?: Started;

  constructor(viewer: Viewer, query: URLSearchParams) {
    this.#viewer = viewer;
    this.#worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => this.#receive(data));
    this.#worker.addEventListener("error", ({ message }) =>
      showNotice("error", "The simulation stopped", message || "Its script could not be loaded."),
    );
    // The URL's seed and preset are for the level that the page opens on.
    let first: Omit<Setup, "file"> | undefined = {
      seed: Number(query.get("seed") ?? 1),
      model: { preset: query.get("preset") ?? undefined },
    };
    this.#picker = new LevelPicker((file) => {
      this.#start({ file, seed: this.#run?.setup.seed ?? 1, model: {}, ...first });
      first = undefined;
    });
    this.#transport = new Transport({
      pace: (speed) => this.#send({ type: "pace", speed }),
      seek: (time) => this.#send({ type: "seek", time }),
      step: () => this.#send({ type: "step" }),
      restart: (seed) => this.#restart({ seed }),
      fit: () => viewer.stage.fit(),
    });
    this.#panel = new PipelinePanel({
      choosePreset: (preset) => this.#restart({ model: { preset } }),
      change: (changes, needsRestart) => this.#change(changes, needsRestart),
    });
    this.#overlays = new OverlayPicker((id) => this.#send({ type: "overlay", id }));
    this.#venue = new VenueControls(viewer, (id, open) => this.#send({ type: "open", id, open }));
    onTap(byId("view", HTMLElement), (x, y) => {
      const passage = viewer.passageAt(x, y);
      if (passage >= 0) this.#venue.toggle(passage);
      else this.#send({ type: "overlay", id: this.#overlays.chosen, focus: viewer.personAt(x, y) });
    });
    this.#walk = new Walk(
      viewer,
      (action) => this.#send(action),
      () => this.#transport.play(),
    );
    this.#colour.append(...Object.entries(COLOURINGS).map(([value, { label }]) => make("option", { value }, label)));
    this.#colour.addEventListener("change", () => this.#recolour());
    this.#picker.openFromUrl(query);
  }

  #send(request: Request, transfer: Transferable[] = []): void {
    this.#worker.postMessage(request, transfer);
  }

  #start(setup: Setup): void {
    setLoading(true);
    this.#send({ type: "start", setup });
  }

  #restart(differences: Partial<Setup>): void {
    if (this.#run) this.#start({ ...this.#run.setup, ...differences });
  }

  #change(changes: Changes, needsRestart: boolean): void {
    if (!this.#run) return;
    this.#run.setup.model = withChanges(this.#run.setup.model, changes);
    if (needsRestart) this.#restart({});
    else this.#send({ type: "configure", changes });
  }

  #recolour(): void {
    const colouring = COLOURINGS[this.#colour.value];
    this.#viewer.colourBy(colouring);
    showLegend(this.#run && colouring.legend?.(this.#run.plan));
  }

  #receive(reply: Reply): void {
    if (reply.type === "started") this.#show(reply);
    else if (reply.type === "refused") {
      this.#picker.revert();
      this.#showSettings(reply.settings);
      showNotice("error", "This cannot be run", reply.message);
    } else {
      const spare = this.#viewer.show(reply.rows, reply.fixtures).buffer as ArrayBuffer;
      this.#venue.show(reply.fixtures);
      this.#walk.show(reply.you);
      this.#viewer.overlay.show(reply.drawing);
      this.#overlays.explain(reply.drawing);
      this.#transport.showTime(reply.time);
      if (reply.status) {
        this.#showSettings(reply.status.settings);
        showResults(reply.status);
        this.#transport.showStatus(reply.status);
        this.#panel.showTimes(reply.status.milliseconds);
      }
      requestAnimationFrame(() => this.#send({ type: "shown", spare }, [spare]));
    }
  }

  /** Puts the panel, and what a restart starts from, to the settings that are in force. */
  #showSettings(settings?: Settings): void {
    if (!this.#run || !settings) return;
    this.#run.setup.model = withChanges(this.#run.setup.model, settings);
    this.#panel.show({ ...this.#run, settings });
  }

  #show(run: Started): void {
    const { setup, name, description, warnings, plan } = run;
    const isAnotherVenue = JSON.stringify(plan.floors) !== JSON.stringify(this.#run?.plan.floors);
    this.#run = run;
    this.#viewer.open(plan);
    if (isAnotherVenue) {
      this.#venue.offerFloors(plan);
      this.#viewer.cutAbove(Infinity);
      this.#viewer.stage.fit();
    }
    this.#venue.offerPassages(plan);
    this.#walk.rejoin();
    this.#recolour();
    this.#panel.show(run);
    this.#overlays.offer(run.overlays);
    this.#transport.showSeed(setup.seed);
    document.title = `${name} · Footfall`;
    byId("level-name", HTMLElement).textContent = name;
    byId("level-description", HTMLElement).textContent = description;
    setLoading(false);
    if (warnings.length > 0)
      showNotice("warning", "The level runs, with warnings", warnings.map(formatProblem).join("\n"));
    else hideNotice();

    const level = this.#picker.mark(setup.file, name);
    if (level === undefined) return;
    const { preset } = setup.model;
    history.replaceState(
      null,
      "",
      `?${new URLSearchParams({ level, seed: String(setup.seed), ...(preset && { preset }) }).toString()}`,
    );
  }
}
