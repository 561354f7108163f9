import { guo } from "../../analysis/papers/guo.ts";
import { mandar } from "../../analysis/papers/mandar.ts";
import { type Paper, reproducePaper } from "../../analysis/papers/paper.ts";
import { shuaib } from "../../analysis/papers/shuaib.ts";
import { stuart } from "../../analysis/papers/stuart.ts";
import { InputError } from "../../base/problems.ts";
import { checkModel, faultLines } from "../../simulation/model.ts";
import { type FindingsFlags, report } from "../findings.ts";
import { type ModelFlags, modelFrom } from "../options.ts";
import { loadPlugins } from "../plugins/load.ts";

export const PAPERS: Record<string, Paper> = { stuart, shuaib, guo, mandar };

export interface ReproduceFlags extends FindingsFlags, Omit<ModelFlags, "preset"> {
  seed?: number;
  quick?: boolean;
  controls?: boolean;
}

export async function reproduce(name: string | undefined, flags: ReproduceFlags): Promise<number> {
  const plugins = await loadPlugins(flags);
  const changes = modelFrom(flags);
  const faults = faultLines(checkModel(changes, plugins.registry));
  if (faults.length > 0) throw new InputError(faults.join("\n"));
  const request = {
    firstSeed: flags.seed,
    seeds: flags.seeds,
    isQuick: flags.quick,
    changes,
    hasControls: flags.controls,
    hasMaps: flags.plots !== undefined,
  };
  const papers = name === undefined ? Object.values(PAPERS) : [PAPERS[name]];
  return report(
    papers.map((paper) => (lab) => reproducePaper(paper, lab, request)),
    "Paper",
    flags,
    plugins,
  );
}
