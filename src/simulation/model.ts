/** A model is a preset with changes. This checks one, and works out its settings. */
import { error, type Finding, quote, suggest } from "../base/problems.ts";
import { applyChanges, type Changes, checkChanges, defaultSettings, type Settings } from "../ecs/settings.ts";
import type { System } from "../ecs/system.ts";
import type { Model } from "../level/file/schema.ts";
import { PRESETS } from "./presets.ts";
import { systemsWith } from "./schedule.ts";

/** What is wrong with a model or a change, for a caller who gave it as options and not in a file. */
export function faultLines(findings: Iterable<Finding>): string[] {
  return Array.from(
    findings,
    ({ path, cause }) => `${path.length > 1 ? quote(path.slice(1).join(".")) : path[0]} ${cause}`,
  );
}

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
