/** Switches and parameters: checked against the systems' declarations, and layered over their defaults. */
import { error, type Finding, quote, suggest } from "../base/problems.ts";
import type { Model } from "../level/file/schema.ts";
import type { Parameter, ParameterTable, SystemInfo, Values } from "./system.ts";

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

export function applyChanges(settings: Settings, changes: Changes): Settings {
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

function faultIn(value: unknown, parameter: Parameter): string | undefined {
  if (!("min" in parameter))
    return typeof value === "boolean" ? undefined : `must be true or false, not ${String(value)}`;
  const { min, max, unit, integer } = parameter;
  if (typeof value === "number" && value >= min && value <= max && (!integer || Number.isInteger(value)))
    return undefined;
  return `must be a ${integer ? "whole " : ""}number from ${min} to ${max}${unit && ` ${unit}`}, not ${String(value)}`;
}

/** Paths start at `systems` or `params`. */
export function* checkChanges(changes: Changes, systems: readonly SystemInfo[]): Generator<Finding> {
  const find = (id: string): SystemInfo | undefined => systems.find((system) => system.id === id);
  const idsOf = (test: (system: SystemInfo) => boolean): string[] => systems.filter(test).map(({ id }) => id);
  for (const [id, isOn] of Object.entries(changes.systems ?? {})) {
    const system = find(id);
    if (!system)
      yield error(
        ["systems", id],
        `is not a system${suggest(
          id,
          idsOf(({ always }) => !always),
        )}`,
      );
    else if (typeof isOn !== "boolean") yield error(["systems", id], "must be true or false");
    else if (system.always && !isOn) yield error(["systems", id], "is always on");
  }
  for (const [id, values] of Object.entries(changes.params ?? {})) {
    const params = find(id)?.params;
    if (!params) {
      yield error(
        ["params", id],
        `is not a system${suggest(
          id,
          idsOf(() => true),
        )}`,
      );
      continue;
    }
    for (const [name, value] of Object.entries(values)) {
      const fault = Object.hasOwn(params, name)
        ? faultIn(value, params[name])
        : `is not a parameter${suggest(name, Object.keys(params))}`;
      if (fault) yield error(["params", id, name], fault);
    }
  }
}

/** Why a system that is on does nothing, if so. */
export function whyIdle(system: SystemInfo, settings: Settings, systems: readonly SystemInfo[]): string | undefined {
  if (!settings.systems[system.id]) return undefined;
  const usurper = systems.find(({ id, replaces }) => settings.systems[id] && replaces?.includes(system.id));
  if (usurper) return `has no effect while ${quote(usurper.id)} is on`;
  const missing = system.needs?.find((id) => !settings.systems[id]);
  return missing === undefined ? undefined : `has no effect without ${quote(missing)}`;
}

/** The ids of the systems that are on and have an effect. */
export function activeIds(settings: Settings, systems: readonly SystemInfo[]): Set<string> {
  return new Set(
    systems.filter((system) => settings.systems[system.id] && !whyIdle(system, settings, systems)).map(({ id }) => id),
  );
}

/** A system's parameters, with their types. */
export function valuesOf<P extends ParameterTable>(settings: Settings, system: SystemInfo<P>): Values<P> {
  return settings.params[system.id] as Values<P>;
}
