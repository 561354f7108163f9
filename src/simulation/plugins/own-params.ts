/** The parameters that a user's system declares, made whole. */
import { clamp } from "../../base/math/portable.ts";
import { quote, show } from "../../base/problems.ts";
import { faultIn } from "../../ecs/settings.ts";
import type { Parameter, ParameterTable } from "../../ecs/system-info.ts";
import { isRecord, type Warn } from "../options.ts";

const ANY_NUMBER = { min: -Infinity, max: Infinity, unit: "", meaning: "" };

function wholeParameter(declared: unknown, warn: Warn): Parameter {
  if (!isRecord(declared)) {
    const isNumber = typeof declared === "number";
    warn(
      `is ${show(declared)}, which is taken as its default; declare it as { default: …, ${isNumber ? "min: …, max: …, unit: …, " : ""}meaning: … }`,
    );
    return (isNumber ? { ...ANY_NUMBER, default: declared } : { default: declared, meaning: "" }) as Parameter;
  }
  const isNumber = typeof declared.default === "number" || "min" in declared || "max" in declared;
  const parameter = { ...(isNumber ? ANY_NUMBER : { meaning: "" }), ...declared } as Parameter;
  if (declared.default === undefined) {
    const value = "min" in parameter ? clamp(0, parameter.min, parameter.max) : false;
    warn(`has no "default", so it starts at ${value}`);
    return { ...parameter, default: value } as Parameter;
  }
  const fault = faultIn(declared.default, parameter);
  if (fault) warn(`has a "default" that ${fault}`);
  return parameter;
}

/** `warn` is given the rest of a sentence about the system. */
export function wholeParameters(declared: unknown, warn: Warn): ParameterTable {
  if (declared === undefined || declared === null) return {};
  if (!isRecord(declared)) {
    warn(`"params" must be an object with a key for each parameter, not ${show(declared)}; it is ignored`);
    return {};
  }
  return Object.fromEntries(
    Object.entries(declared).map(([name, each]) => [
      name,
      wholeParameter(each, (cause) => warn(`parameter ${quote(name)} ${cause}`)),
    ]),
  );
}
