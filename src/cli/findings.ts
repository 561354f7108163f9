/** Prints what experiments found, and writes their plots. */
import { join } from "node:path";
import type { Claim, Findings } from "../analysis/claims.ts";
import type { Lab } from "../analysis/trials.ts";
import { makeFolder, writeWhole } from "./files.ts";
import { inLab } from "./lab.ts";
import type { PluginFlags, Plugins } from "./plugins/load.ts";
import { EXIT, print, printJson } from "./terminal.ts";

export interface FindingsFlags extends PluginFlags {
  seeds?: number;
  workers?: number;
  plots?: string;
  json?: boolean;
}

function claimText({ claim, expected, simulated, holds, note, beside }: Claim, source: string): string {
  const lines = [
    `${holds ? "holds" : "FAILS"}  ${claim}`,
    `${source}: ${expected}   ${beside ? "This model" : "Footfall"}: ${simulated}${beside ? `   ${beside.model}: ${beside.simulated}` : ""}`,
    ...(note && !holds ? [note] : []),
  ];
  return lines.join("\n       ");
}

/** `source` names where the expected values come from. */
export async function report(
  studies: ((lab: Lab) => Promise<Findings>)[],
  source: string,
  flags: FindingsFlags,
  plugins: Plugins,
): Promise<number> {
  if (flags.plots !== undefined) makeFolder(flags.plots);
  const all: Findings[] = [];
  await inLab({ workers: flags.workers, plugins }, async (lab) => {
    for (const study of studies) all.push(await study(lab));
  });
  for (const [name, svg] of all.flatMap(({ plots }) => Object.entries(plots)))
    if (flags.plots !== undefined) writeWhole(join(flags.plots, name), svg);
  const claims = all.flatMap((findings) => findings.claims);
  const failed = claims.filter(({ holds }) => !holds).length;
  if (flags.json)
    printJson({
      holds: failed === 0,
      studies: all.map(({ title, method, claims: own }) => ({ title, method, claims: own })),
    });
  else {
    for (const findings of all)
      print(
        `${findings.title}\n${findings.method}\n\n${findings.claims.map((claim) => claimText(claim, source)).join("\n")}\n`,
      );
    print(`${claims.length - failed} of ${claims.length} hold. Each ± is a 95 % confidence interval over seeds.`);
  }
  return failed > 0 ? EXIT.failed : EXIT.done;
}
