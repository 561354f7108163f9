import type { Findings } from "../../analysis/claims.ts";
import { guo } from "../../analysis/papers/guo.ts";
import { mandar } from "../../analysis/papers/mandar.ts";
import { shuaib } from "../../analysis/papers/shuaib.ts";
import { stuart } from "../../analysis/papers/stuart.ts";
import type { Lab } from "../../analysis/trials.ts";
import { type FindingsFlags, report } from "../findings.ts";
import { loadPlugins } from "../plugins/load.ts";

export const PAPERS: Record<string, (lab: Lab, seeds?: number) => Promise<Findings>> = { stuart, shuaib, guo, mandar };

export async function reproduce(paper: string | undefined, flags: FindingsFlags): Promise<number> {
  const chosen = paper === undefined ? Object.values(PAPERS) : [PAPERS[paper]];
  return report(
    chosen.map((study) => (lab) => study(lab, flags.seeds)),
    "Paper",
    flags,
    await loadPlugins(flags),
  );
}
