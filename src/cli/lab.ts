import { availableParallelism } from "node:os";
import { Lab } from "../analysis/trials.ts";
import { InputError } from "../base/problems.ts";
import type { Level } from "../level/file/schema.ts";
import { openVenue } from "../simulation/checking/check.ts";
import { readInput } from "./files.ts";
import { shippedFile } from "./installation.ts";
import type { Plugins } from "./plugins/load.ts";
import { ProgressLine, warnOnce } from "./terminal.ts";
import type { TrialAnswer } from "./trial-worker.ts";

function shippedLevel(name: string): Level {
  const file = shippedFile(name);
  return openVenue(readInput(file), { file }).venue.level;
}

/** Gives `work` a lab whose trials run on several threads, with a progress line. */
export async function inLab<Result>(
  { workers, plugins }: { workers?: number; plugins: Plugins },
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
    const { result, fault, warnings } = (await pool.run({ trial, plugin: plugins.files })) as TrialAnswer;
    for (const message of warnings) warnOnce(message);
    if (fault !== undefined) throw new InputError(fault);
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
