import { join } from "node:path";
import { formatCount, InputError } from "../../../base/problems.ts";
import { csvLine, FIGURE_COLUMNS, figureCells } from "../../../formats/csv.ts";
import { isSameFile, OutputFile } from "../../files.ts";
import { EXIT, print, warn } from "../../terminal.ts";
import { readManifest, Store, type StoredRun } from "./store.ts";

function csvOf({ level, values, seed, summary, figures }: StoredRun, isFirst: boolean): string {
  const headings = ["level", "preset", ...Object.keys(values), "seed", "hash", "finished", ...FIGURE_COLUMNS];
  const cells = [
    level,
    summary.preset,
    ...Object.values(values),
    seed,
    summary.hash,
    summary.evacuationSeconds !== null,
  ];
  return [...(isFirst ? [headings] : []), ...figures.map((figure) => [...cells, ...figureCells(figure)])]
    .map(csvLine)
    .join("");
}

/** Gathers the runs of one sweep from one or more folders, in the sweep's own order. */
export function mergeSweep(folders: string[], { out, partial }: { out: string; partial?: boolean }): number {
  if (!/\.(csv|json)$/i.test(out)) throw new InputError("--out needs a name that ends in .csv or .json");
  const isJson = /\.json$/i.test(out);
  const { fingerprint, count, footfall, plugins } = readManifest(folders[0]);
  const stores = folders.map((folder) => new Store(folder, fingerprint));
  if (folders.some((folder) => isSameFile(join(folder, "sweep.json"), out)))
    throw new InputError("--out names the folder's own record, sweep.json");
  const output = new OutputFile(out);
  const tally = { found: 0, unfinished: 0 };
  if (isJson)
    output.write(`${JSON.stringify({ version: 1, footfall, fingerprint, count, plugins }).slice(0, -1)},"runs":[`);
  for (let index = 0; index < count; index++) {
    const [run, ...copies] = stores.flatMap((store) => store.read(index) ?? []);
    if (!run) continue;
    if (copies.some(({ summary }) => summary.hash !== run.summary.hash))
      throw new InputError(`the folders disagree about run ${index}`);
    output.write(isJson ? `${tally.found > 0 ? "," : ""}\n${JSON.stringify(run)}` : csvOf(run, tally.found === 0));
    tally.found++;
    if (run.summary.evacuationSeconds === null) tally.unfinished++;
  }
  const missing = `${formatCount(count - tally.found)} of ${formatCount(count)} runs are missing`;
  if (tally.found < count && !partial)
    throw new InputError(`${missing}; run the sweep again to do them, or merge with --partial`);
  if (tally.found < count) warn(`warning: ${missing}`);
  if (isJson) output.write("\n]}\n");
  output.commit();
  print(`${formatCount(tally.found)} runs are in ${out}; ${formatCount(tally.unfinished)} of them did not finish`);
  return EXIT.done;
}
