import { InputError } from "../level/problems.ts";

/** What a worker that answers each message in turn sends back. */
export type Answer = { result: unknown } | { fault: string };

/** Asks such a worker things, as promises. */
export class Caller {
  readonly #worker: Worker;
  readonly #waiting: { resolve(result: unknown): void; reject(error: Error): void }[] = [];

  constructor(worker: Worker) {
    this.#worker = worker;
    worker.addEventListener("message", ({ data }: MessageEvent<Answer>) => {
      const asker = this.#waiting.shift();
      if ("fault" in data) asker?.reject(new InputError(data.fault));
      else asker?.resolve(data.result);
    });
    worker.addEventListener("error", ({ message }) =>
      this.#fail(new Error(message || "A worker's script could not be loaded.")),
    );
  }

  ask(message: unknown, transfer: Transferable[] = []): Promise<unknown> {
    this.#worker.postMessage(message, transfer);
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  /** What has been asked is rejected with an `AbortError`. */
  stop(): void {
    this.#worker.terminate();
    this.#fail(new DOMException("Cancelled", "AbortError"));
  }

  #fail(error: Error): void {
    for (const asker of this.#waiting.splice(0)) asker.reject(error);
  }
}
