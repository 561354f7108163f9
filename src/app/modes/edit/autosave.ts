/** Keeps a document safe: as an autosave after every edit, and as a file when asked. */
import type { Document } from "../../../editor/model/document.ts";
import { formatLevel } from "../../../level/file/format.ts";
import type { Level } from "../../../level/file/schema.ts";
import { byId } from "../../../widgets/dom.ts";
import { setAddress } from "../../shell/address.ts";
import type { LevelFile } from "../../shell/open-level.ts";
import { Slot } from "./drafts.ts";

export interface Origin {
  /** The file that it was opened from, which stands for it until it is edited. */
  file?: LevelFile;
  fileName?: string;
  slot?: Slot;
  isInFile?: boolean;
}

export class Autosave {
  /** It has changes that are neither autosaved nor in a file. */
  isAtRisk = false;
  readonly #document: Document;
  readonly #fileName?: string;
  #slot?: Slot;
  #written?: { level: Level; file: LevelFile };

  constructor(
    document: Document,
    { file, fileName = file?.shipped ? undefined : file?.name, slot, isInFile = false }: Origin,
  ) {
    this.#document = document;
    this.#fileName = fileName;
    this.#written = file && { level: document.level, file };
    this.#slot = slot;
    this.#report(undefined, "");
    if (slot) this.write(isInFile);
  }

  get file(): LevelFile {
    const { level } = this.#document;
    if (this.#written?.level !== level)
      this.#written = { level, file: { name: this.#fileName ?? "level", content: formatLevel(level) } };
    return this.#written.file;
  }

  write(isInFile = false): void {
    const { level, pictures } = this.#document.state;
    const warning = (this.#slot ??= new Slot()).write({ level, pictures, isInFile, fileName: this.#fileName });
    this.isAtRisk = warning !== undefined && !isInFile;
    this.#report(warning, warning ? "" : isInFile ? "Saved" : "Autosaved");
    setAddress({ draft: this.#slot.id });
  }

  /** For when the level has been saved to a file. */
  noteSaved(): void {
    if (this.#slot) this.write(true);
  }

  #report(warning: string | undefined, state: string): void {
    Object.assign(byId("storage-warning", HTMLElement), { textContent: warning ?? "", hidden: !warning });
    byId("save-state", HTMLElement).textContent = state;
  }

  close(): void {
    this.#slot?.close();
  }
}
