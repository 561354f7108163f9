/** What a program may get wrong in an object of options. What would only be ignored is warned of, and not refused. */
import { InputError, quote, show, suggest } from "../base/problems.ts";
import type { SystemInfo } from "../ecs/system-info.ts";

export type Warn = (message: string) => void;

/** Passes each message on only the first time. */
export function once(warn: Warn): Warn {
  const said = new Set<string>();
  return (message) => {
    if (!said.has(message)) warn(message);
    said.add(message);
  };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The keys that a call takes, and if they set a model, the systems in it. */
interface Known {
  keys: readonly string[];
  systems?: readonly SystemInfo[];
}

function hintFor(key: string, { keys, systems = [] }: Known): string {
  const [id, name] = key.split(".");
  if (!systems.some((system) => system.id === id)) return suggest(key, keys);
  return name === undefined
    ? `; a switch is set as { systems: { ${quote(id)}: … } }, and parameters as { params: { ${quote(id)}: { … } } }`
    : `; a parameter is set as { params: { ${quote(id)}: { ${name}: … } } }`;
}

/** `call` names the function that was given them. */
export function checkOptions(call: string, options: unknown, { keys, systems }: Known, warn: Warn): void {
  const fault = `${call} takes an object with ${keys.map(quote).join(", ")}, not ${show(options)}`;
  if (options === undefined || options === null) throw new InputError(fault);
  if (!isRecord(options)) return warn(`${fault}; it is ignored`);
  for (const key of Object.keys(options).filter((each) => !keys.includes(each)))
    warn(`${call} ignores ${quote(key)}${hintFor(key, { keys, systems })}`);
  if (!systems) return undefined;
  for (const key of ["systems", "params"]) {
    const value = options[key] ?? {};
    if (isRecord(value)) continue;
    const shape = `${call}: ${quote(key)} must be an object with a key for each system, not ${show(value)}`;
    if (Object.keys(value).length > 0) throw new InputError(shape);
    warn(`${shape}; it is ignored`);
  }
  for (const [id, values] of Object.entries(options.params ?? {})) {
    const [example] = Object.keys(systems.find((system) => system.id === id)?.params ?? {});
    const shape = `${call}: "params.${id}" must name its parameters${example ? `, as in { ${example}: … }` : ""}, and not be ${show(values)}`;
    if (values === undefined || values === null) throw new InputError(shape);
    if (example && !isRecord(values)) warn(`${shape}; it is ignored`);
  }
  return undefined;
}
