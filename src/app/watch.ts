/** The page's controller: what the controls ask of the worker, and what its replies show. */
import type { Changes, Settings } from "../ecs/settings.ts";
import { formatProblem } from "../level/problems.ts";
import type { Model } from "../level/schema.ts";
import type { Viewer } from "../view/viewer.ts";
import { Cameras } from "./cameras.ts";
import { offerCapture } from "./capture.ts";
import { byId, onTap } from "./dom.ts";
import { showPerson } from "./inspector.ts";
import { LevelPicker } from "./level-picker.ts";
import { LookPicker } from "./look.ts";
import { hideNotice, setLoading, showNotice } from "./notice.ts";
import { OverlayPicker } from "./overlay-picker.ts";
import type { Page } from "./page.ts";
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
  readonly #look = new LookPicker(() => this.#updateView());
  readonly #cameras: Cameras;
  readonly #picker: LevelPicker;
  readonly #transport: Transport;
  readonly #panel: PipelinePanel;
  readonly #overlays: OverlayPicker;
  readonly #venue: VenueControls;
  readonly #walk: Walk;
  #run?: Started;
  #person = 0;
  #onAnswer?: (time: number) => void;

  constructor(page: Page, query: URLSearchParams) {
    const { viewer, modes, shortcuts } = page;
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
    this.#transport = new Transport(shortcuts, {
      pace: (speed) => this.#send({ type: "pace", speed }),
      seek: (time) => this.#send({ type: "seek", time }),
      step: () => this.#send({ type: "step" }),
      restart: (seed) => this.#restart({ seed }),
    });
    this.#panel = new PipelinePanel({
      choosePreset: (preset) => this.#restart({ model: { preset } }),
      change: (changes, needsRestart) => this.#change(changes, needsRestart),
    });
    this.#overlays = new OverlayPicker(() => this.#updateView());
    this.#cameras = new Cameras(page, () => this.#inspect(viewer.people[viewer.people.length >> 1] ?? 0));
    this.#venue = new VenueControls(viewer, (id, open) => this.#send({ type: "open", id, open }));
    onTap(byId("view", HTMLElement), (x, y) => {
      const passage = viewer.passageAt(x, y);
      if (passage >= 0) this.#venue.toggle(passage);
      else if (modes.current === "watch") this.#inspect(viewer.personAt(x, y));
    });
    const next = (): void => this.#inspect(viewer.people.find((id) => id > this.#person) ?? viewer.people[0] ?? 0);
    byId("person-close", HTMLButtonElement).addEventListener("click", () => this.#inspect(0));
    shortcuts.add(
      "People",
      ["watch"],
      [
        { keys: ["Click"], does: "Inspect a person, or open or shut a door" },
        { keys: ["N"], does: "Inspect the next person", run: next },
        { keys: ["Escape"], does: "Stop inspecting", run: () => this.#inspect(0) },
      ],
    );
    offerCapture(page, {
      name: () => this.#run?.name ?? "",
      pause: () => this.#transport.pause(),
      advance: (time) =>
        new Promise((resolve) => {
          this.#onAnswer = resolve;
          this.#send({ type: "advance", time });
        }),
    });
    this.#walk = new Walk(
      page,
      (action) => this.#send(action),
      () => this.#transport.play(),
    );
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

  #inspect(person: number): void {
    this.#person = person;
    this.#cameras.attend(person);
    showPerson(person);
    this.#updateView();
  }

  #updateView(): void {
    this.#look.apply(this.#viewer, this.#run?.plan);
    const view = { overlay: this.#overlays.chosen, person: this.#person, needsDensity: this.#look.needsDensity };
    this.#send({ type: "view", view });
  }

  #receive(reply: Reply): void {
    if (reply.type === "started") this.#show(reply);
    else if (reply.type === "refused") {
      this.#picker.revert();
      this.#showSettings(reply.settings);
      showNotice("error", "This cannot be run", reply.message);
    } else {
      const spare = this.#viewer.show(reply.rows, reply.fixtures, reply.time).buffer as ArrayBuffer;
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
      if (!reply.portrait || reply.portrait.id === this.#person) showPerson(this.#person, reply.portrait ?? null);
      if (reply.isAnswer) this.#onAnswer?.(reply.time);
      const ready = (): void => this.#send({ type: "shown", spare }, [spare]);
      if (this.#viewer.isHeld) ready();
      else this.#viewer.afterFrame(ready);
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
      this.#viewer.stage.rig.fit();
    }
    this.#venue.offerPassages(plan);
    this.#walk.rejoin();
    this.#inspect(0);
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
