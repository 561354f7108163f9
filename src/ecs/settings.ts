/** Switches and parameters: checked against the systems' declarations, and layered over their defaults. */
import { error, type Finding, quote, show, suggest } from "../base/problems.ts";
import type { Model } from "../level/file/schema.ts";
import type { Parameter, ParameterTable, SystemInfo, Values } from "./system-info.ts";

export type Changes = Pick<Model, "systems" | "params">;

/** The state of every switch and the value of every parameter. Never changed in place. */
export interface Settings {
  readonly systems: Readonly<Record<string, boolean>>;
  readonly params: Readonly<Record<string, Values>>;
}

export function defaultSettings(systems: readonly SystemInfo[]): Settings {
  const defaults = ({ params }: SystemInfo): Values =>
    Object.fromEntries(Object.entries(params).map(([name, parameter]) => [name, parameter.default]));
  return {
    systems: Object.fromEntries(systems.map(({ id, always }) => [id, always ?? false])),
    params: Object.fromEntries(systems.map((system) => [system.id, defaults(system)])),
  };
}

/** Parameters that another system has taken over under the same name. Both places are accepted. */
const MOVED = [{ name: "giveWayAfter", from: "heuristic", to: "turn-taking" }];

function withSuccessors(changes: Changes): Changes {
  return MOVED.reduce((moved, { name, from, to }) => {
    const { [name]: value, ...rest } = moved.params?.[from] ?? {};
    if (value === undefined) return moved;
    return { ...moved, params: { ...moved.params, [from]: rest, [to]: { [name]: value, ...moved.params?.[to] } } };
  }, changes);
}

export function applyChanges(settings: Settings, given: Changes): Settings {
  const changes = withSuccessors(given);
  return {
    systems: { ...settings.systems, ...changes.systems },
    params: Object.fromEntries(
      Object.entries(settings.params).map(([id, values]) => [id, { ...values, ...changes.params?.[id] }]),
    ),
  };
}

/** The second model's choices over the first's. */
export function overlaid(under: Model, over: Model): Model {
  const params = Object.entries(over.params ?? {}).map(
    ([id, values]) => [id, { ...under.params?.[id], ...values }] as const,
  );
  return {
    preset: over.preset ?? under.preset,
    systems: { ...under.systems, ...over.systems },
    params: { ...under.params, ...Object.fromEntries(params) },
  };
}

export function faultIn(value: unknown, parameter: Parameter): string | undefined {
  if (!("min" in parameter))
    return typeof value === "boolean" ? undefined : `must be true or false, not ${show(value)}`;
  const { min, max, unit, integer } = parameter;
  if (typeof value === "number" && value >= min && value <= max && (!integer || Number.isInteger(value)))
    return undefined;
  const range = Number.isFinite(min + max) ? ` from ${min} to ${max}${unit && ` ${unit}`}` : "";
  return `must be a ${integer ? "whole " : ""}number${range}, not ${show(value)}`;
}

/** Paths start at `systems` or `params`. */
export function* checkChanges(changes: Changes, systems: readonly SystemInfo[]): Generator<Finding> {
  const find = (id: string): SystemInfo | undefined => systems.find((system) => system.id === id);
  const unknown = (key: string, id: string, among: readonly SystemInfo[]): Finding => {
    const hint = suggest(
      id,
      among.map((system) => system.id),
    );
    return error([key, id], `is not a system${hint}${hint.endsWith("?") ? "" : ", or load the plugin that has it"}`);
  };
  for (const [id, isOn] of Object.entries(changes.systems ?? {})) {
    const system = find(id);
    if (!system)
      yield unknown(
        "systems",
        id,
        systems.filter(({ always }) => !always),
      );
    else if (typeof isOn !== "boolean") yield error(["systems", id], "must be true or false");
    else if (system.always && !isOn) yield error(["systems", id], "is always on");
  }
  for (const [id, values] of Object.entries(changes.params ?? {})) {
    const params = find(id)?.params;
    if (!params) {
      yield unknown("params", id, systems);
      continue;
    }
    for (const [name, value] of Object.entries(values)) {
      const successor = MOVED.find((moved) => moved.from === id && moved.name === name)?.to;
      const parameter = Object.hasOwn(params, name) ? params[name] : find(successor ?? "")?.params[name];
      const fault = parameter ? faultIn(value, parameter) : `is not a parameter${suggest(name, Object.keys(params))}`;
      if (fault) yield error(["params", id, name], fault);
    }
  }
}

function reasonToSkip(
  system: SystemInfo,
  settings: Settings,
  systems: readonly SystemInfo[],
  asked: SystemInfo[] = [],
): string | undefined {
  // A user's system runs whatever moves people, since it may do more than steer.
  const usurper = systems.find(
    ({ id, replaces, moves }) =>
      settings.systems[id] &&
      (replaces?.includes(system.id) || (moves === "by cells" && system.moves === "freely" && !system.isOwn)),
  );
  if (usurper) return `has no effect while ${quote(usurper.id)} is on`;
  const missing = system.needs?.find((id) => {
    const needed = systems.find((other) => other.id === id);
    if (!needed || !settings.systems[id]) return true;
    return !asked.includes(needed) && reasonToSkip(needed, settings, systems, [...asked, system]) !== undefined;
  });
  return missing === undefined ? undefined : `has no effect without ${quote(missing)}`;
}

/** Why a system that is on moves nobody, if so. */
export function whyIdle(system: SystemInfo, settings: Settings, systems: readonly SystemInfo[]): string | undefined {
  if (!settings.systems[system.id]) return undefined;
  const automaton =
    system.moves === "freely" && systems.find(({ id, moves }) => settings.systems[id] && moves === "by cells");
  return automaton ? `has no effect while ${quote(automaton.id)} is on` : reasonToSkip(system, settings, systems);
}

/** A line for each of some switches that is on but has no effect. */
export function idleSwitches(settings: Settings, systems: readonly SystemInfo[], among = systems): string[] {
  return among.flatMap((system) => {
    const why = whyIdle(system, settings, systems);
    return why === undefined ? [] : `${quote(system.id)} ${why}`;
  });
}

/** The ids of the systems that run. */
export function activeIds(settings: Settings, systems: readonly SystemInfo[]): Set<string> {
  return new Set(
    systems
      .filter((system) => settings.systems[system.id] && !reasonToSkip(system, settings, systems))
      .map(({ id }) => id),
  );
}

/** A system's parameters, with their types. */
export function valuesOf<P extends ParameterTable>(settings: Settings, system: SystemInfo<P>): Values<P> {
  return settings.params[system.id] as Values<P>;
}
