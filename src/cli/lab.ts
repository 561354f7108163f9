import { availableParallelism } from "node:os";
import { Lab } from "../analysis/trials.ts";
import { InputError } from "../base/problems.ts";
import type { Level } from "../level/file/schema.ts";
import { loadLevel } from "../simulation/checking/check.ts";
import { readInput } from "./files.ts";
import { shippedFile } from "./installation.ts";
import { ProgressLine } from "./terminal.ts";

function shippedLevel(name: string): Level {
  const file = shippedFile(name);
  return loadLevel(readInput(file), { file });
}

/** Gives `work` a lab whose trials run on several threads, with a progress line. */
export async function inLab<Result>(
  workers: number | undefined,
  work: (lab: Lab) => Promise<Result>,
  total?: number,
): Promise<Result> {
  const threads = workers ?? availableParallelism();
  // Loading it takes a tenth of a second that most commands can spare.
  const { Tinypool } = await import("tinypool");
  const pool = new Tinypool({
    filename: new URL("trial-worker.js", import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
  });
  const progress = new ProgressLine();
  let [asked, done] = [0, 0];
  const lab = new Lab(shippedLevel, async (trial) => {
    asked++;
    const result: unknown = await pool.run(trial).catch((error: Error) => {
      // An error loses its class on the way from a worker.
      throw error.stack?.startsWith("InputError") ? new InputError(error.message) : error;
    });
    done++;
    progress.update(() => `${done} of ${total ?? asked} runs done`);
    return result;
  });
  try {
    return await work(lab);
  } finally {
    progress.clear();
    await pool.destroy();
  }
}
