/** Calling a worker's functions from the page. They run one at a time, in the order asked. */
import { InputError } from "../../base/problems.ts";

type Answer = { result: unknown } | { fault: string };
type Functions<Calls> = { [Name in keyof Calls]: (argument: never) => unknown };

/** For the worker's side. */
export function answer<Calls extends Functions<Calls>>(calls: Calls): void {
  let inbox = Promise.resolve();
  self.addEventListener("message", ({ data }: MessageEvent<{ name: keyof Calls; argument: never }>) => {
    inbox = inbox
      .then(async () => self.postMessage({ result: await calls[data.name](data.argument) } satisfies Answer))
      .catch((error: Error) => self.postMessage({ fault: error.message } satisfies Answer));
  });
}

export class Caller<Calls extends Functions<Calls>> {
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

  ask<Name extends keyof Calls>(
    name: Name,
    argument: Parameters<Calls[Name]>[0],
  ): Promise<Awaited<ReturnType<Calls[Name]>>> {
    this.#worker.postMessage({ name, argument });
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
