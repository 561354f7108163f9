import { experiments, timeStep } from "../../analysis/validation/experiments.ts";
import { scenes } from "../../analysis/validation/scenes.ts";
import { type FindingsFlags, report } from "../findings.ts";
import { type ModelFlags, modelFrom } from "../options.ts";

export const PARTS = { experiments, scenes, "time-step": timeStep };

export interface ValidateFlags extends FindingsFlags, ModelFlags {
  quick?: boolean;
}

export function validate(part: keyof typeof PARTS | undefined, flags: ValidateFlags): Promise<number> {
  const request = { model: modelFrom(flags), seeds: flags.seeds, isQuick: flags.quick ?? false };
  const chosen =
    part === undefined ? Object.values(PARTS).filter((each) => !(flags.quick && each === timeStep)) : [PARTS[part]];
  return report(
    chosen.map((study) => (lab) => study(lab, request)),
    "Expected",
    flags,
  );
}
