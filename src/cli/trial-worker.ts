/** A thread that runs trials, with the plugins of the command that started it. */
import { runTrial, type Trial } from "../analysis/trials.ts";
import { InputError, type Problem } from "../base/problems.ts";
import { loadPlugins, type PluginFlags, type Plugins } from "./plugins/load.ts";

let loading: Promise<Plugins> | undefined;

export default async function run({ trial, plugin }: { trial: Trial } & PluginFlags): Promise<TrialAnswer> {
  const warnings: string[] = [];
  try {
    const { registry } = await (loading ??= loadPlugins({ plugin }, () => {}));
    return { result: await runTrial(trial, { registry, warn: (message) => warnings.push(message) }), warnings };
  } catch (error) {
    // An error would lose its class on the way out of a thread.
    if (error instanceof InputError)
      return { fault: error.problems.length > 0 ? error.problems : error.message, warnings };
    throw error;
  }
}

export interface TrialAnswer {
  result?: unknown;
  fault?: string | readonly Problem[];
  warnings: string[];
}
