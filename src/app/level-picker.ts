import { LIMITS } from "../level/limits.ts";
import { suggest } from "../level/problems.ts";
import { CATALOGUE, FIRST_LEVEL } from "./catalogue.ts";
import { byId, make } from "./dom.ts";
import { showNotice } from "./notice.ts";
import type { LevelFile } from "./worker/protocol.ts";

/** Every way in which a level reaches the page: the list, the file button, a drop, and the URL. */
export class LevelPicker {
  readonly #select = byId("level", HTMLSelectElement);
  readonly #own = make("option", { value: "", hidden: true });
  readonly #pick: (file: LevelFile) => void;
  #shown = FIRST_LEVEL;
  #requests = 0;

  constructor(pick: (file: LevelFile) => void) {
    this.#pick = pick;
    this.#select.append(this.#own);
    for (const folder of new Set(CATALOGUE.map((entry) => entry.folder))) {
      const options = CATALOGUE.filter((entry) => entry.folder === folder).map(({ id, title }) =>
        make("option", { value: id }, title),
      );
      this.#select.append(
        make("optgroup", { label: folder.replace(/^./, (first) => first.toUpperCase()) || "Venues" }, ...options),
      );
    }
    this.revert();
    this.#select.addEventListener("change", () => this.#openShipped(this.#select.value));

    const input = byId("file", HTMLInputElement);
    byId("open", HTMLButtonElement).addEventListener("click", () => input.click());
    input.addEventListener("change", () => {
      this.#openFile(input.files?.[0]);
      input.value = "";
    });
    addEventListener("dragover", (event) => event.preventDefault());
    addEventListener("drop", (event) => {
      event.preventDefault();
      this.#openFile(event.dataTransfer?.files[0]);
    });
  }

  openFromUrl(query: URLSearchParams): void {
    const opened = query.get("opened");
    if (opened === null) return this.#openShipped(query.get("level") ?? FIRST_LEVEL);
    return this.#open(opened, async () => {
      const response = await fetch("opened-level");
      if (!response.ok) throw new Error("it is no longer being served. Run footfall open again.");
      return { name: opened, content: new Uint8Array(await response.arrayBuffer()) };
    });
  }

  /** Shows a level as the open one. Returns its id if it is a shipped level. */
  mark(file: LevelFile, title: string): string | undefined {
    const entry =
      typeof file.content === "string" ? CATALOGUE.find(({ id }) => `${id}.level.json` === file.name) : undefined;
    this.#own.textContent = title;
    this.#shown = entry?.id ?? "";
    this.revert();
    return entry?.id;
  }

  revert(): void {
    this.#select.value = this.#shown;
  }

  #openShipped(id: string): void {
    const entry = CATALOGUE.find((known) => known.id === id);
    const ids = CATALOGUE.map((known) => known.id);
    this.#open(id, () => entry?.load() ?? Promise.reject(new Error(`there is no such level${suggest(id, ids)}`)));
  }

  #openFile(file?: File): void {
    if (!file) return;
    this.#open(file.name, async () => {
      if (file.size > LIMITS.fileBytes)
        throw new Error(`the file is larger than the limit of ${LIMITS.fileBytes / 1e6} MB`);
      return { name: file.name, content: new Uint8Array(await file.arrayBuffer()) };
    });
  }

  #open(name: string, load: () => Promise<LevelFile>): void {
    const request = ++this.#requests;
    load().then(
      (file) => request === this.#requests && this.#pick(file),
      (error: unknown) => {
        this.revert();
        showNotice(
          "error",
          "The level could not be opened",
          `${name}: ${error instanceof Error ? error.message : String(error)}`,
        );
      },
    );
  }
}
