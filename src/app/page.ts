import type { Viewer } from "../view/viewer.ts";
import type { Desk } from "./desk.ts";
import type { LookPicker } from "./look.ts";
import type { Modes } from "./modes.ts";
import type { Shortcuts } from "./shortcuts.ts";

/** What every mode shares. */
export interface Page {
  viewer: Viewer;
  modes: Modes;
  desk: Desk;
  look: LookPicker;
  shortcuts: Shortcuts;
}
