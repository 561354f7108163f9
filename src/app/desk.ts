import type { LevelFile } from "./worker/protocol.ts";

/** The level that is open, which each mode takes up when it is entered. */
export class Desk {
  #provide: () => LevelFile | undefined = () => undefined;
  readonly #listeners: ((file: LevelFile) => void)[] = [];

  get file(): LevelFile | undefined {
    return this.#provide();
  }

  onPut(listener: (file: LevelFile) => void): void {
    this.#listeners.push(listener);
  }

  /** For a level that has just been opened. */
  put(file: LevelFile): void {
    this.#provide = (): LevelFile => file;
    for (const listener of this.#listeners) listener(file);
  }

  /** For a level that is being edited, and is written out only when someone asks. */
  lend(provide: () => LevelFile): void {
    this.#provide = provide;
  }
}

/** Keeps the address such that a reload comes back to the same place. */
export function setAddress(query: Record<string, string>): void {
  const search = new URLSearchParams(query).toString();
  history.replaceState(null, "", search ? `?${search}` : location.pathname);
}
