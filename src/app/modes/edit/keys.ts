/** The editor's keys, and the clipboard. */
import type { Point } from "../../../base/math/geometry.ts";
import {
  copy,
  deleteSelection,
  duplicate,
  nudge,
  pasteText,
  selectAll,
  turnSelection,
} from "../../../editor/model/commands.ts";
import { floorNextTo } from "../../../editor/model/floors.ts";
import type { Editing } from "../../../editor/tools/tool.ts";
import { TOOLS } from "../../../editor/tools/tools.ts";
import { byId } from "../../../widgets/dom.ts";
import { guarded } from "../../shell/notice.ts";
import type { Page } from "../../shell/page.ts";
import type { Shortcut } from "../../shell/shortcuts.ts";
import type { Board } from "./board.ts";

const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

function bindClipboard({ modes }: Page, editing: Editing, board: Board): void {
  const on = (type: "copy" | "cut" | "paste", act: (data: DataTransfer) => void): void =>
    addEventListener(type, (event) => {
      const isForText =
        document.activeElement?.closest("input, textarea, dialog") ?? (type !== "paste" && getSelection()?.toString());
      if (modes.current !== "edit" || isForText || !event.clipboardData) return;
      if (type !== "paste" && editing.document.selected.length === 0) return;
      event.preventDefault();
      board.cancel();
      guarded(() => act(event.clipboardData!));
    });
  on("copy", (data) => data.setData("text/plain", copy(editing.document)));
  on("cut", (data) => {
    data.setData("text/plain", copy(editing.document));
    deleteSelection(editing.document);
  });
  // A paste does not say which keys asked for it.
  let isInPlace = false;
  addEventListener("keydown", ({ shiftKey, key }) => (isInPlace = shiftKey && key.toLowerCase() === "v"), {
    capture: true,
  });
  on("paste", (data) =>
    pasteText(editing.document, data.getData("text/plain"), isInPlace ? undefined : board.hover, editing.options.grid),
  );
}

export function bindKeys(page: Page, editing: Editing, board: Board, takeTool: (id: string) => void): void {
  const command = (keys: string[], does: string, act: () => void): Shortcut => ({
    keys,
    does,
    run() {
      board.cancel();
      guarded(act);
    },
  });
  const click = (id: string) => (): void => byId(id, HTMLButtonElement).click();
  const climb = (way: 1 | -1) => (): void => {
    const { document } = editing;
    document.select([], floorNextTo(document.level, document.floor, way));
  };
  const escape = (): void => {
    if (board.cancel()) return;
    if (board.toolId === "select") editing.document.select([]);
    else takeTool("select");
  };
  page.shortcuts.add(
    "Editing",
    ["edit"],
    [
      command(["P"], "Play the level", click("run")),
      { keys: ["Escape"], does: "Cancel, put down the tool, or select nothing", run: escape },
      // The first undo in the middle of a gesture only drops the gesture.
      { keys: ["Ctrl+Z"], does: "Undo", run: () => board.cancel() || editing.document.undo() },
      command(["Ctrl+Shift+Z", "Ctrl+Y"], "Redo", () => editing.document.redo()),
      command(["Ctrl+A"], "Select all on the floor", () => selectAll(editing.document)),
      { keys: ["Ctrl+C", "Ctrl+X", "Ctrl+V"], does: "Copy, cut, paste" },
      { keys: ["Ctrl+Shift+V"], does: "Paste in place" },
      command(["Ctrl+D"], "Duplicate", () => duplicate(editing.document)),
      command(["Delete", "Backspace"], "Delete", () => deleteSelection(editing.document)),
      command(["T"], "Turn the selection, or the part in hand, by 90°", () => turnSelection(editing.document, 90)),
      { keys: ["Arrows"], does: "Nudge by a grid step" },
      command(["PageUp"], "The floor above", climb(1)),
      command(["PageDown"], "The floor below", climb(-1)),
    ],
  );
  page.shortcuts.add(
    "Drawing",
    ["edit"],
    [
      { keys: ["4.5", "Enter"], does: "Type a length" },
      { keys: ["6x4", "Enter"], does: "Type a rectangle" },
      { keys: ["Shift"], does: "Keep to 15° steps, or add to the selection" },
      { keys: ["Alt"], does: "Do not snap" },
      { keys: ["Right-drag"], does: "Orbit, or in plan pan" },
      { keys: ["Middle-drag", "Two fingers"], does: "Pan" },
    ],
  );
  page.shortcuts.add(
    "Tools",
    ["edit"],
    Object.entries(TOOLS).flatMap(([id, { key, label }]) => (key ? command([key], label, () => takeTool(id)) : [])),
  );
  // With something selected, the arrows are taken before the camera gets them.
  const onArrow = (event: KeyboardEvent): void => {
    const way: Point | undefined = ARROWS[event.key];
    if (page.modes.current !== "edit" || !way || editing.document.selected.length === 0) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    const step = editing.options.grid || 0.05;
    command([], "", () => nudge(editing.document, [step * way[0], step * way[1]])).run?.();
  };
  byId("view", HTMLElement).addEventListener("keydown", onArrow, { capture: true });
  bindClipboard(page, editing, board);
}
