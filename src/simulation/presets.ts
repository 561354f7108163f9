import { applyChanges, type Changes, checkChanges, defaultSettings, type Settings } from "../ecs/settings.ts";
import type { System } from "../ecs/system.ts";
import { error, type Finding, quote, suggest } from "../level/problems.ts";
import type { Model } from "../level/schema.ts";
import { systemsWith } from "./systems.ts";

interface Preset {
  summary: string;
  /** The switches that are on. */
  on: readonly string[];
  /** The parameters that differ from their systems' defaults. */
  params?: Changes["params"];
}

export const PRESETS: Readonly<Record<string, Preset>> = {
  default: {
    summary: "The systems working together.",
    on: ["perception", "heuristic", "variable-body", "contact"],
  },
};

export function* checkModel(model: Model, added?: readonly System[]): Generator<Finding> {
  if (model.preset !== undefined && !Object.hasOwn(PRESETS, model.preset)) {
    yield error(["preset"], `cannot be ${quote(model.preset)}${suggest(model.preset, Object.keys(PRESETS))}`);
  }
  yield* checkChanges(model, systemsWith(added));
}

/**
 * The preset, then the level's changes, then the caller's. A level's changes refine its own preset, so
 * choosing another preset sets them aside.
 */
export function resolveModel(
  level: Model = {},
  caller: Model = {},
  added: readonly System[] = [],
): { preset: string; settings: Settings } {
  const own = level.preset ?? "default";
  const preset = caller.preset ?? own;
  const { on, params } = PRESETS[preset];
  const systems = Object.fromEntries([...on, ...added.map(({ id }) => id)].map((id) => [id, true]));
  const layers: Changes[] = [{ systems, params }, preset === own ? level : {}, caller];
  return { preset, settings: layers.reduce<Settings>(applyChanges, defaultSettings(systemsWith(added))) };
}

/** A system's parameters, with their types. */
export function valuesOf<S extends System>(settings: Settings, system: S): Parameters<S["run"]>[1] {
  return settings.params[system.id];
}
