/** A model is a preset with changes. This checks one, and works out its settings. */
import { error, type Finding, quote, suggest } from "../base/problems.ts";
import { applyChanges, type Changes, checkChanges, defaultSettings, type Settings } from "../ecs/settings.ts";
import { infoOf, type SystemInfo } from "../ecs/system-info.ts";
import type { System } from "../ecs/system.ts";
import type { Model } from "../level/file/schema.ts";
import type { Venue } from "../level/venue/venue.ts";
import { PRESETS } from "./presets.ts";
import { Registry } from "./registry.ts";

/** What is wrong with a model or a change, for a caller who gave it as options and not in a file. */
export function faultLines(findings: Iterable<Finding>): string[] {
  return Array.from(
    findings,
    ({ path, cause }) => `${path.length > 1 ? quote(path.slice(1).join(".")) : path[0]} ${cause}`,
  );
}

export function* checkModel(model: Model, registry: Registry): Generator<Finding> {
  if (model.preset !== undefined && !Object.hasOwn(PRESETS, model.preset)) {
    yield error(["preset"], `cannot be ${quote(model.preset)}${suggest(model.preset, Object.keys(PRESETS))}`);
  }
  yield* checkChanges(model, registry.systems);
}

/**
 * The preset, then the level's changes, then the caller's. A level's changes refine its own preset, so
 * choosing another preset sets them aside.
 */
export function resolveModel(
  level: Model | undefined,
  caller: Model,
  registry: Registry,
): { preset: string; settings: Settings } {
  const own = level?.preset ?? "default";
  const preset = caller.preset ?? own;
  const { on, params } = PRESETS[preset];
  const systems = Object.fromEntries([...on, ...registry.ownSystems.map(({ id }) => id)].map((id) => [id, true]));
  const layers: Changes[] = [{ systems, params }, preset === own ? (level ?? {}) : {}, caller];
  return { preset, settings: layers.reduce<Settings>(applyChanges, defaultSettings(registry.systems)) };
}

/** A line for each system that is on and cannot model something in the venue. */
export function whatCannotBeModelled(venue: Venue, settings: Settings, systems: readonly System[]): string[] {
  return systems.flatMap((system) => {
    const what = settings.systems[system.id] ? system.cannotModel?.(venue) : undefined;
    return what === undefined ? [] : `${quote(system.id)} cannot model ${what}`;
  });
}

/** What a form for a model offers, as plain data. */
export interface Models {
  presets: string[];
  systems: SystemInfo[];
}

export function modelsOf({ systems }: Registry): Models {
  return { presets: Object.keys(PRESETS), systems: systems.map(infoOf) };
}
