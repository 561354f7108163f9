import { InputError } from "../../base/problems.ts";
import { activeIds, overlaid, type Settings } from "../../ecs/settings.ts";
import type { Level, Model } from "../../level/file/schema.ts";
import { openVenue } from "../../simulation/checking/check.ts";
import { checkModel, faultLines, resolveModel, whatCannotBeModelled } from "../../simulation/model.ts";
import { Registry } from "../../simulation/registry.ts";

/** The things that are compared: a level with a model. */

export interface Variant {
  name: string;
  level: Level;
  model: Model;
}

export function settingsOf(
  { level, model }: Pick<Variant, "level" | "model">,
  registry: Registry,
): { preset: string; settings: Settings } {
  return resolveModel(level.model, model, registry);
}

/** The same model, less whatever it says that the level and its preset say anyway. */
export function simplified(level: Level, model: Model, registry: Registry): Model {
  const [plain, { settings }] = [
    resolveModel(level.model, { preset: model.preset }, registry).settings,
    resolveModel(level.model, model, registry),
  ];
  const differing = <Value>(values: Record<string, Value>, usual: Record<string, Value>): [string, Value][] =>
    Object.entries(values).filter(([key, value]) => value !== usual[key]);
  const params = Object.entries(settings.params)
    .map(([id, values]) => [id, differing(values, plain.params[id])] as const)
    .flatMap(([id, values]) => (values.length > 0 ? [[id, Object.fromEntries(values)] as const] : []));
  return {
    preset: model.preset,
    systems: Object.fromEntries(differing(settings.systems, plain.systems)),
    params: Object.fromEntries(params),
  };
}

/** Throws an `InputError` if it cannot be run. */
export function checkVariant(variant: Pick<Variant, "level" | "model">, title: string, registry: Registry): void {
  const faults = faultLines(checkModel(variant.model, registry));
  const { systems } = registry;
  if (faults.length === 0) {
    const { settings } = settingsOf(variant, registry);
    if (systems.some((system) => system.cannotModel !== undefined && settings.systems[system.id]))
      faults.push(...whatCannotBeModelled(openVenue(variant.level, { registry }).venue, settings, systems));
  }
  if (faults.length > 0) throw new InputError(faults.map((fault) => `${title}: ${fault}`).join("\n"));
}

/** Checks variants, and names each by its preset and its changes. Its level's title is added where levels differ. */
export function named(drafts: readonly { level: Level; title: string; model: Model }[], registry: Registry): Variant[] {
  const hasOneLevel = new Set(drafts.map(({ level }) => JSON.stringify(level))).size === 1;
  const taken = new Map<string, number>();
  return drafts.map((draft, i) => {
    checkVariant(draft, `variant ${i + 1}`, registry);
    const model = simplified(draft.level, draft.model, registry);
    const { preset, settings } = settingsOf(draft, registry);
    // A preset's name says nothing of a user's own systems, so they are always named.
    const own = Object.fromEntries(
      registry.ownSystems.flatMap(({ id, always }) => (always ? [] : [[id, settings.systems[id]]])),
    );
    const name = [
      ...(hasOneLevel ? [] : [draft.title]),
      preset,
      ...Object.entries({ ...own, ...model.systems }).map(([id, isOn]) => `${id} ${isOn ? "on" : "off"}`),
      ...Object.entries(model.params ?? {}).flatMap(([id, values]) =>
        Object.entries(values).map(([key, value]) => `${id}.${key}=${value}`),
      ),
    ].join(", ");
    taken.set(name, (taken.get(name) ?? 0) + 1);
    return { name: taken.get(name) === 1 ? name : `${name} (${taken.get(name)})`, level: draft.level, model };
  });
}

/** A variant, then the same with each of its systems off in turn. The name says which others fall idle with it. */
export function ablationsOf(whole: Variant, registry: Registry): Variant[] {
  const { systems } = registry;
  const active = (model: Model): Set<string> =>
    activeIds(settingsOf({ level: whole.level, model }, registry).settings, systems);
  const before = active(whole.model);
  const without = systems
    .filter(({ id, always }) => !always && before.has(id))
    .map(({ id }) => {
      const model = overlaid(whole.model, { systems: { [id]: false } });
      const after = active(model);
      const idle = [...before].filter((other) => other !== id && !after.has(other));
      return {
        level: whole.level,
        model,
        name: `${id} off${idle.length > 0 ? ` (and ${idle.length} that ${idle.length === 1 ? "needs" : "need"} it)` : ""}`,
      };
    });
  return [whole, ...without];
}
