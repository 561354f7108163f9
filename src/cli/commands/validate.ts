import type { Findings } from "../../analysis/claims.ts";
import { Lab } from "../../analysis/trials.ts";
import { circuit } from "../../analysis/validation/circuit.ts";
import { experiments, timeStep } from "../../analysis/validation/experiments.ts";
import { scenes } from "../../analysis/validation/scenes.ts";
import { InputError } from "../../base/problems.ts";
import { checkModel, faultLines } from "../../simulation/model.ts";
import { type FindingsFlags, report } from "../findings.ts";
import { type ModelFlags, modelFrom } from "../options.ts";
import { loadPlugins } from "../plugins/load.ts";

export const PARTS = { experiments, scenes, circuit, "time-step": timeStep };

export interface ValidateFlags extends FindingsFlags, ModelFlags {
  quick?: boolean;
  beside?: string;
}

/** Gives each claim what another model made of it. */
function setBeside(findings: Findings, other: Findings, model: string): Findings {
  const claims = findings.claims.map((own) => {
    const { simulated, holds = false } = other.claims.find(({ claim }) => claim === own.claim) ?? {};
    return simulated === undefined ? own : { ...own, beside: { model, simulated, holds } };
  });
  return { ...findings, claims };
}

export async function validate(part: keyof typeof PARTS | undefined, flags: ValidateFlags): Promise<number> {
  const { seeds, beside, quick: isQuick = false } = flags;
  const plugins = await loadPlugins(flags);
  const { registry } = plugins;
  const model = modelFrom(flags);
  const plain = modelFrom({ preset: beside, off: registry.ownSystems.flatMap(({ id, always }) => (always ? [] : id)) });
  const faults = faultLines([model, plain].flatMap((each) => [...checkModel(each, registry)]));
  if (faults.length > 0) throw new InputError(faults.join("\n"));
  const own = registry.ownSystems.flatMap(({ id }) => (model.systems?.[id] === false ? [] : id));
  const chosen =
    part === undefined
      ? Object.values(PARTS).filter((each) => !(isQuick && (each === timeStep || each === circuit)))
      : [PARTS[part]];
  const studies = chosen.map((study) => async (lab: Lab): Promise<Findings> => {
    const found = await study(lab, { model, seeds, isQuick });
    const findings = own.length > 0 ? { ...found, title: `${found.title}, with ${own.join(" and ")}` } : found;
    return beside === undefined
      ? findings
      : setBeside(findings, await study(lab, { model: plain, seeds, isQuick }), beside);
  });
  return report(studies, "Expected", flags, plugins);
}
