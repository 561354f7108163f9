import type { Level } from "../../../level/file/schema.ts";
import type { Plan } from "../../../presentation/frame.ts";
import type { CheckResult } from "../../../simulation/checking/check.ts";
import type { Models } from "../../../simulation/model.ts";
import { pagePlugins } from "../../workers/plugins.ts";
import type { CheckerReply, CheckRequest } from "./check.worker.ts";

interface Listener {
  onModels(models: Models): void;
  onPlan(plan: Plan): void;
  onChecked(result: CheckResult, level: Level): void;
}

/** Checks levels in a worker. While it is busy, only the latest waits. */
export class CheckClient {
  readonly #worker = new Worker(new URL("./check.worker.ts", import.meta.url), { type: "module" });
  #busyWith?: Level;
  #latest?: Level;

  constructor(listener: Listener) {
    const finish = (result: CheckResult): void => {
      const [level, latest] = [this.#busyWith, this.#latest];
      this.#busyWith = undefined;
      if (latest && latest !== level) this.check(latest);
      else if (level) listener.onChecked(result, level);
    };
    this.#worker.addEventListener("message", ({ data }: MessageEvent<CheckerReply>) => {
      if (data.type === "models") listener.onModels(data.models);
      else if (data.type === "checked") finish(data.result);
      else if (this.#busyWith === this.#latest) listener.onPlan(data.plan);
    });
    this.#worker.addEventListener("error", ({ message }) =>
      finish({
        walkableArea: null,
        access: [],
        problems: [{ severity: "error", path: [], message: `the checker stopped: ${message}` }],
      }),
    );
  }

  check(level: Level): void {
    this.#latest = level;
    if (this.#busyWith) return;
    this.#busyWith = level;
    this.#worker.postMessage({ level, plugins: pagePlugins() } satisfies CheckRequest);
  }
}
