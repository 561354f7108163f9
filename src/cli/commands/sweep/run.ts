import { availableParallelism } from "node:os";
import { InvalidArgumentError } from "commander";
import { inLab } from "../../lab.ts";
import { loadPlugins, type PluginFlags } from "../../plugins/load.ts";
import { EXIT, print } from "../../terminal.ts";
import { modelOf, readSweep } from "./plan.ts";
import { Store } from "./store.ts";

export interface SweepFlags extends PluginFlags {
  out: string;
  shard?: [part: number, parts: number];
  workers?: number;
}

export function parseShard(text: string): [number, number] {
  const [, part, parts] = (/^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(text) ?? []).map(Number);
  if (part >= 1 && part <= parts) return [part, parts];
  throw new InvalidArgumentError("It must be I/N, with I from 1 to N.");
}

export async function runSweep(
  file: string,
  { out, shard: [part, parts] = [1, 1], workers = availableParallelism(), plugin }: SweepFlags,
): Promise<number> {
  const plugins = await loadPlugins({ plugin });
  const sweep = await readSweep(file, plugins);
  const store = Store.for(sweep, out);
  const share = Array.from({ length: sweep.count }, (_, index) => index).filter((index) => index % parts === part - 1);
  let stuck = 0;
  const owed = share.filter((index) => {
    const done = store.read(index);
    if (done?.summary.stuck.length) stuck++;
    return !done;
  });
  const queue = owed.values();
  const threads = Math.max(1, Math.min(workers, owed.length));
  await inLab(
    { workers: threads, plugins },
    (lab) => {
      const lane = async (): Promise<void> => {
        for (const index of queue) {
          const point = sweep.pointAt(index);
          const options = { ...modelOf(point), duration: sweep.duration };
          const [{ summary, figures }] = await lab.observe(
            sweep.levels.get(point.level)!,
            options,
            [point.seed],
            "outcome",
            false,
          );
          store.write({ index, ...point, summary, figures });
          if (summary.stuck.length > 0) stuck++;
        }
      };
      return Promise.all(Array.from({ length: threads }, lane));
    },
    owed.length,
  );
  print(`${owed.length} runs done, and ${share.length - owed.length} found in ${out}; ${stuck} with someone stuck`);
  return stuck > 0 ? EXIT.stuck : EXIT.done;
}
