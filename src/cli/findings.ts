/** Prints what experiments found, and writes their plots. */
import { join } from "node:path";
import { type Claim, type Findings, isShown } from "../analysis/claims.ts";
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

function claimText(claim: Claim, origin: string): string {
  const { expected, simulated, source, isOurs, mechanism, control, beside } = claim;
  const lines = [
    `${isShown(claim) ? "holds" : "FAILS"}  ${claim.claim}`,
    `${isOurs ? "Expected" : origin}${source ? `, ${source}` : ""}: ${expected}   ${beside ? "This model" : "Footfall"}: ${simulated}${beside ? `   ${beside.model}: ${beside.simulated}` : ""}`,
    ...(control ? [`Without ${mechanism} it ${control.holds ? "STILL HOLDS" : "fails"}: ${control.simulated}`] : []),
  ];
  return lines.join("\n       ");
}

function findingsText({ title, method, claims }: Findings, origin: string): string {
  const [theirs, ours] = [false, true].map((isOurs) =>
    claims.filter((claim) => Boolean(claim.isOurs) === isOurs).map((claim) => claimText(claim, origin)),
  );
  return [
    title,
    method,
    "",
    ...theirs,
    ...(ours.length > 0 ? ["", "Ours, and not the paper's:", ...ours] : []),
    "",
  ].join("\n");
}

function score(claims: Claim[]): string {
  return `${claims.filter(isShown).length} of ${claims.length}`;
}

function totalText(claims: Claim[]): string {
  const ours = claims.filter(({ isOurs }) => isOurs);
  const total =
    ours.length === 0
      ? `${score(claims)} hold`
      : `${score(claims.filter(({ isOurs }) => !isOurs))} claims from papers hold, and ${score(ours)} of ours`;
  return `${total}. Each ± is a 95 % confidence interval over seeds.`;
}

/** `origin` names where the expected values come from. */
export async function report(
  studies: ((lab: Lab) => Promise<Findings>)[],
  origin: string,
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
  const failed = claims.filter((claim) => !isShown(claim)).length;
  if (flags.json)
    printJson({
      holds: failed === 0,
      studies: all.map(({ title, method, claims: own }) => ({ title, method, claims: own })),
    });
  else {
    for (const findings of all) print(findingsText(findings, origin));
    print(totalText(claims));
  }
  return failed > 0 ? EXIT.failed : EXIT.done;
}
