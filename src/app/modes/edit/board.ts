import type { Point } from "../../../base/math/geometry.ts";
import { formatPoint } from "../../../base/problems.ts";
import { drawSheet, type Sheet } from "../../../editor/canvas/drawing.ts";
import { Lens } from "../../../editor/canvas/lens.ts";
import { Painter } from "../../../editor/canvas/painter.ts";
import type { Edit } from "../../../editor/model/edits.ts";
import { elevationOf, floorNextTo } from "../../../editor/model/floors.ts";
import type { Pointer } from "../../../editor/tools/snapping.ts";
import { type Editing, targetFloor, TO_FLOOR, type Tool } from "../../../editor/tools/tool.ts";
import { TOOLS } from "../../../editor/tools/tools.ts";
import { byId, make } from "../../../widgets/dom.ts";
import { guarded } from "../../shell/notice.ts";
import type { Page } from "../../shell/page.ts";
import { isForControl } from "../../shell/shortcuts.ts";

/** The drawing board: hands pointer and keys to the tool, and paints the level over the 3D view. */

export class Board {
  toolId = "select";
  marks: Pick<Sheet, "faulty" | "isObjected" | "pin"> = { faulty: new Set() };
  /** Where the pointer is, while it is over the board. */
  hover?: Point;
  readonly #page: Page;
  readonly #editing: Editing;
  readonly #host = byId("view", HTMLElement);
  readonly #canvas = make("canvas", { className: "sheet" });
  #tool: Tool;
  #isPaintOwed = false;
  #previewed?: Edit;
  readonly #onPreview: () => void;

  /** `onPreview` is called at most once a frame, when what a gesture would do has changed. */
  constructor(page: Page, editing: Editing, onPreview: () => void) {
    this.#onPreview = onPreview;
    this.#page = page;
    this.#editing = editing;
    this.#tool = TOOLS.select.create(editing);
    this.#canvas.dataset.in = "edit";
    page.viewer.stage.renderer.domElement.after(this.#canvas);
    page.viewer.drawn.add(() => this.#paint());

    const source = page.viewer.stage.renderer.domElement;
    const on = (
      type: "pointerdown" | "pointermove" | "pointerup" | "dblclick",
      act: (pointer: Pointer, event: MouseEvent) => void,
    ): void =>
      source.addEventListener(type, (event: MouseEvent) => {
        const pointer = this.#isActive ? this.#pointerOf(event) : undefined;
        // A second finger is for the camera.
        if (event instanceof PointerEvent && !event.isPrimary) this.cancel();
        else if (pointer) guarded(() => act(pointer, event));
        this.repaint();
      });
    on("pointerdown", (pointer, { button }) => {
      if (button !== 0) return;
      // A field that is being typed in has to be committed before the tool reads the level.
      this.#host.focus();
      this.#tool.press(pointer);
    });
    on("pointermove", (pointer) => {
      this.hover = pointer.at;
      this.#tool.move(pointer);
    });
    on("pointerup", (pointer, { button }) => button === 0 && this.#tool.release(pointer));
    on("dblclick", (pointer) => this.#tool.doubleClick(pointer));
    source.addEventListener("pointercancel", () => this.cancel());
    source.addEventListener("pointerleave", ({ buttons }) => {
      this.hover = undefined;
      if (buttons === 0) editing.document.preview = undefined;
      this.repaint();
    });
    // In the capture phase, a gesture gets its digits before the shortcuts do.
    addEventListener("keydown", (event) => this.#offerKey(event), { capture: true });
  }

  get #isActive(): boolean {
    return this.#page.modes.current === "edit";
  }

  get #lens(): Lens {
    const { level, floor } = this.#editing.document;
    return new Lens(this.#page.viewer, elevationOf(level, floor), this.#host.clientWidth, this.#host.clientHeight);
  }

  #pointerOf({ clientX, clientY, shiftKey, altKey }: MouseEvent): Pointer | undefined {
    const { left, top } = this.#host.getBoundingClientRect();
    const spot: Point = [clientX - left, clientY - top];
    const lens = this.#lens;
    const at = lens.toPlane(spot);
    return at && { at, pixel: lens.scaleAt(spot), isStrict: shiftKey, isFree: altKey };
  }

  #offerKey(event: KeyboardEvent): void {
    if (!this.#isActive || isForControl(event) || event.ctrlKey || event.metaKey) return;
    guarded(() => this.#tool.key(event.key) && event.preventDefault());
    this.repaint();
  }

  take(toolId: string): void {
    this.cancel();
    this.toolId = toolId;
    this.#tool = TOOLS[toolId].create(this.#editing);
    this.#host.dataset.tool = toolId;
  }

  /** Returns whether there was a gesture to cancel. */
  cancel(): boolean {
    this.repaint();
    return this.#tool.cancel();
  }

  repaint(): void {
    if (!this.#isActive || this.#isPaintOwed) return;
    this.#isPaintOwed = true;
    requestAnimationFrame(() => this.#isPaintOwed && this.#paint());
  }

  #paint(): void {
    this.#isPaintOwed = false;
    if (!this.#isActive) return;
    const { document } = this.#editing;
    const { level, floor } = document;
    if (document.preview !== this.#previewed) {
      this.#previewed = document.preview;
      this.#onPreview();
    }
    const { isPlan } = this.#page.viewer.stage.rig;
    const lens = this.#lens;
    const guide = this.#tool.guide(lens.scaleAt());
    const ghosts = new Set([
      ...(isPlan ? [floorNextTo(level, floor, -1), floorNextTo(level, floor, 1)] : []),
      TOOLS[this.toolId].options?.includes(TO_FLOOR) ? targetFloor(this.#editing) : undefined,
    ]);
    drawSheet(new Painter(this.#canvas, lens), {
      ...(document.preview ?? document.state),
      ...this.marks,
      isPlan,
      floor,
      ghosts: [...ghosts].filter((ghost) => ghost !== undefined),
      guide,
    });
    const at = guide.cursor?.at ?? this.hover;
    byId("cursor", HTMLElement).textContent = at ? formatPoint(...at) : "";
  }
}
