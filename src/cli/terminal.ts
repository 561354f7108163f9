/** What goes to the terminal: results to standard output, everything else to standard error. */
import { once } from "../simulation/options.ts";

export const EXIT = { done: 0, failed: 1, badInput: 2, stuck: 3, interrupted: 130 } as const;

/** A level's text must not be able to move the cursor or recolour the terminal. */
function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, "\ufffd");
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** For what many runs may each have to say. */
export const warnOnce = once((message) => warn(`warning: ${message}`));

/** A line that appears once work has taken a while. A terminal redraws it; a log gets one now and then. */
export class ProgressLine {
  #dueAt = performance.now() + (process.stderr.isTTY ? 1000 : 5000);
  #isShown = false;

  update(describe: () => string): void {
    if (performance.now() < this.#dueAt) return;
    this.#isShown = process.stderr.isTTY;
    this.#dueAt = performance.now() + (this.#isShown ? 200 : 10_000);
    process.stderr.write(this.#isShown ? `\r${describe()}\u001b[K` : `${describe()}\n`);
  }

  clear(): void {
    if (this.#isShown) process.stderr.write("\r\u001b[K");
    this.#isShown = false;
  }
}
