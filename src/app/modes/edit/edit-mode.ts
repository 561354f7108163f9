/** Edit mode's controller: which document is open, and what shows it. */
import { stripComments } from "jsonc-parser";
import { isError } from "../../../base/problems.ts";
import { Document, type Picture } from "../../../editor/model/document.ts";
import { addFloor, elevationOf } from "../../../editor/model/floors.ts";
import { plus } from "../../../editor/model/plane.ts";
import { TEMPLATES } from "../../../editor/model/templates.ts";
import { pointsOf, thingAt, thingsIn } from "../../../editor/model/things.ts";
import { defaultOptions, type Editing } from "../../../editor/tools/tool.ts";
import { readDraft } from "../../../level/file/format.ts";
import type { Level } from "../../../level/file/schema.ts";
import type { Models } from "../../../simulation/model.ts";
import type { HeatCell } from "../../../systems/measurement/heat.ts";
import { afterPointer, byId, make } from "../../../widgets/dom.ts";
import { setAddress } from "../../shell/address.ts";
import { guarded, hideNotice, setLoading, showFault, showNotice } from "../../shell/notice.ts";
import type { LevelFile } from "../../shell/open-level.ts";
import type { Page } from "../../shell/page.ts";
import { Autosave, type Origin } from "./autosave.ts";
import { Board } from "./board.ts";
import { CheckClient } from "./check-client.ts";
import { readStoredDraft, Slot } from "./drafts.ts";
import { bindKeys } from "./keys.ts";
import { Outliner } from "./outliner.ts";
import { Palette } from "./palette.ts";
import { type Place, showProblems } from "./problem-list.ts";
import { showProperties } from "./properties.ts";
import { DraftScene } from "./scene.ts";
import { tracePicture } from "./trace-picture.ts";

interface Peers {
  /** Runs the open level from its start. */
  play(): void;
  /** The congestion of the last run. */
  heat(): Promise<HeatCell[]>;
  showTitle(file: LevelFile | undefined, title: string): void;
  lookDown(): void;
}

export class EditMode {
  readonly #page: Page;
  readonly #peers: Peers;
  readonly #editing: Editing = { document: new Document(TEMPLATES.Empty()), options: defaultOptions() };
  readonly #board: Board;
  readonly #scene: DraftScene;
  readonly #palette = new Palette((id) => this.#takeTool(id));
  readonly #outliner = new Outliner(([thing]) => this.#goTo({ floor: this.#document.floor, thing }));
  readonly #floors = byId("edit-floor", HTMLSelectElement);
  #checker?: CheckClient;
  #autosave?: Autosave;
  #models?: Models;
  #isPanelsOwed = false;

  constructor(page: Page, peers: Peers) {
    this.#page = page;
    this.#peers = peers;
    this.#board = new Board(page, this.#editing);
    this.#scene = new DraftScene(page.viewer);
    bindKeys(page, this.#editing, this.#board, (id) => this.#takeTool(id));
    page.shortcuts.add(
      "Editing",
      ["watch", "walk"],
      [{ keys: ["P"], does: "Edit the level", run: () => page.modes.enter("edit") }],
    );
    page.modes.onChange((mode, before) => (mode === "edit" ? this.#enter() : before === "edit" && this.#leave()));
    page.openLevel.onPut((file) => this.#isActive && file.content !== this.#autosave?.file.content && this.open(file));
    this.#bindControls();
    addEventListener("beforeunload", (event) => {
      // A field that is being typed in is committed by losing the focus.
      if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
      if (this.#autosave?.isAtRisk) event.preventDefault();
    });
  }

  get #document(): Document {
    return this.#editing.document;
  }

  get #isActive(): boolean {
    return this.#page.modes.current === "edit";
  }

  #bindControls(): void {
    const on = (id: string, type: string, act: () => void): void =>
      byId(id, HTMLElement).addEventListener(type, () => {
        this.#board.cancel();
        guarded(act);
        byId("view", HTMLElement).focus();
      });
    on("undo", "click", () => this.#document.undo());
    on("redo", "click", () => this.#document.redo());
    on("run", "click", () => this.#peers.play());
    on("edit-floor", "change", () => this.#document.select([], Number(this.#floors.value)));
    on("grid", "change", () => (this.#editing.options.grid = Number(byId("grid", HTMLSelectElement).value)));
    on("add-floor", "click", () => {
      const { level } = this.#document;
      this.#document.commit({ level: addFloor(level), floor: level.floors.length, selection: [] });
    });
    on("picture-file", "change", () => {
      const input = byId("picture-file", HTMLInputElement);
      if (input.files?.[0]) this.trace(input.files[0]);
      input.value = "";
    });
  }

  /** Opens a file that may not be fit to run yet. One that is no level changes nothing. */
  open(file: LevelFile): void {
    guarded(() => {
      if (!this.#load(readDraft(file.content, file.name), [], { file })) return;
      setAddress(file.shipped ? { level: file.shipped } : {});
      this.#warnOfComments(file);
      this.fit();
    }, "The level could not be opened");
    this.#showTitle();
  }

  create(level: Level): void {
    if (!this.#load(level, [], {})) return;
    setAddress({});
    this.#peers.lookDown();
    this.fit();
    if (thingsIn(level).length === 0) this.#takeTool("room");
  }

  /** Opens a level that exists nowhere else yet, such as an import. */
  adopt(level: Level): void {
    this.create(level);
    if (this.#document.level === level) this.#autosave?.write();
  }

  async reopen(id: string): Promise<void> {
    const { level, pictures, fileName, isInFile } = readStoredDraft(id);
    const slot = await Slot.claim(id);
    if (!this.#load(level, pictures, { slot, fileName, isInFile })) return slot.close();
    this.#peers.lookDown();
    return this.fit();
  }

  trace(file: File): void {
    this.#page.modes.enter("edit");
    tracePicture(this.#document, file).then(
      () => {
        this.#peers.lookDown();
        this.#takeTool("scale");
        return this.fit();
      },
      (error: unknown) => showFault("The picture could not be opened", error),
    );
  }

  noteSaved(file: LevelFile): void {
    if (file.content === this.#autosave?.file.content) this.#autosave.noteSaved();
  }

  fit(): void {
    const { level, floor, picture } = this.#document;
    const corners = picture ? [picture.at, plus(picture.at, [picture.width, picture.height])] : [];
    this.#scene.frame([...pointsOf(thingsIn(level)), ...corners], elevationOf(level, floor));
  }

  #warnOfComments({ content, name }: LevelFile): void {
    if (stripComments(content) !== content)
      showNotice(
        "warning",
        "Comments are not kept",
        `${name} has comments. If you edit it here and save it, the new file has none.`,
      );
  }

  /** Returns false if the user would rather keep the present document. */
  #load(level: Level, pictures: readonly Picture[], origin: Origin): boolean {
    if (
      this.#autosave?.isAtRisk &&
      !confirm("The level that you are editing could not be autosaved. Leave it, and lose its changes?")
    )
      return false;
    this.#autosave?.close();
    this.#board.take("select");
    this.#editing.document = new Document(level, pictures, (isEdit) => this.#changed(isEdit));
    const lowest = level.floors.reduce(
      (low, _, floor) => (elevationOf(level, floor) < elevationOf(level, low) ? floor : low),
      0,
    );
    this.#keep(origin);
    hideNotice();
    setLoading(false);
    this.#page.modes.enter("edit");
    this.#scene.showHeat([]);
    this.#document.select([], lowest);
    this.#check();
    return true;
  }

  #keep(origin: Origin): Autosave {
    const autosave = (this.#autosave = new Autosave(this.#document, origin));
    this.#page.openLevel.lend(() => autosave.file);
    return autosave;
  }

  #enter(): void {
    const { openLevel, viewer } = this.#page;
    const { file } = openLevel;
    viewer.stage.rig.isLeftTaken = true;
    hideNotice();
    if (file && file.content !== this.#autosave?.file.content) {
      if (this.#load(readDraft(file.content, file.name), [], { file })) this.#warnOfComments(file);
    }
    const autosave = this.#autosave;
    if (autosave) openLevel.lend(() => autosave.file);
    this.#scene.showHeat([]);
    this.#changed(false);
    this.#check();
    void this.#peers
      .heat()
      .then((cells) => this.#isActive && autosave === this.#autosave && this.#scene.showHeat(cells));
  }

  #leave(): void {
    this.#board.cancel();
    this.#scene.hide();
    this.#page.viewer.stage.rig.isLeftTaken = false;
  }

  #check(): void {
    byId("problems", HTMLElement).ariaBusy = "true";
    this.#checker ??= new CheckClient({
      onModels: (models) => {
        this.#models = models;
        // To draw the forms again now would drop what is being typed.
        if (!document.activeElement?.matches("input, textarea")) this.#changed(false);
      },
      onPlan: (plan) => this.#isActive && this.#scene.showPlan(plan, this.#document),
      onChecked: (result, level) => {
        showProblems(result, level, (place) => this.#goTo(place));
        byId("problems", HTMLElement).ariaBusy = "false";
        this.#board.marks.faulty = new Set(
          result.problems.filter(isError).flatMap(({ path }) => thingAt(level, path)?.key ?? []),
        );
        this.#board.repaint();
      },
    });
    this.#checker.check(this.#document.level);
  }

  #changed(isEdit: boolean): void {
    if (isEdit) {
      this.#board.marks = { faulty: new Set() };
      // Drawing may begin before any level has loaded.
      (this.#autosave ?? this.#keep({})).write();
      this.#check();
    }
    if (!this.#isActive) return;
    this.#scene.showFloor(this.#document);
    this.#board.repaint();
    if (this.#isPanelsOwed) return;
    this.#isPanelsOwed = true;
    // By then a Tab has moved the focus on, and the new form can keep it there.
    afterPointer(() => this.#showPanels());
  }

  #showTitle(): void {
    if (this.#autosave && this.#isActive)
      this.#peers.showTitle(this.#autosave.file, this.#document.level.name || "Untitled");
  }

  #showPanels(): void {
    this.#isPanelsOwed = false;
    const { level, floor, canUndo, canRedo } = this.#document;
    byId("undo", HTMLButtonElement).disabled = !canUndo;
    byId("redo", HTMLButtonElement).disabled = !canRedo;
    const downwards = [...level.floors.keys()].toSorted((a, b) => elevationOf(level, b) - elevationOf(level, a));
    this.#floors.replaceChildren(
      ...downwards.map((i) => make("option", { value: String(i), selected: i === floor }, level.floors[i].id)),
    );
    this.#palette.show(this.#board.toolId, this.#editing, () => this.#board.repaint());
    this.#outliner.show(this.#document);
    showProperties(this.#document, this.#models);
    this.#showTitle();
  }

  #takeTool(id: string): void {
    this.#board.take(id);
    this.#palette.show(id, this.#editing, () => this.#board.repaint());
    byId("view", HTMLElement).focus();
  }

  #goTo(place?: Place): void {
    const { floor = this.#document.floor, thing, at } = place ?? {};
    if (floor >= this.#document.level.floors.length) return;
    this.#takeTool("select");
    this.#document.select(thing ? [thing.key] : [], floor);
    this.#board.marks.pin = at;
    const points = at ? [at] : pointsOf(thing ? [thing] : []);
    if (points.length > 0) this.#scene.goTo(points, elevationOf(this.#document.level, floor));
  }
}
