/** Users' own systems and features, from a program or from files, joined to the built-in ones. */
import { InputError, messageOf, quote, refusal, show } from "../../base/problems.ts";
import type { Component } from "../../ecs/columns.ts";
import type { Feature, Overlay } from "../../ecs/feature.ts";
import type { System } from "../../ecs/system.ts";
import { checkOptions, isRecord, type Warn } from "../options.ts";
import { BUILT_IN, Registry } from "../registry.ts";
import { type Author, checkIds, ownSystem } from "./own-system.ts";

export type Plugin = System | Feature;

/** A plugin's file, and how to load it. */
export interface PluginFile {
  name: string;
  load(): Promise<{ default?: unknown }>;
}

const FEATURE_KEYS = ["systems", "components", "overlays", "spawn", "enter", "leave"];

/** A list may also be given as one item, or as an object of items. */
function listOf(value: unknown): unknown[] {
  if (value === undefined || value === null) return [];
  if (Array.isArray(value)) return value;
  if (value instanceof Set) return [...value];
  return isRecord(value) && !("id" in value) ? Object.values(value) : [value];
}

function ownOverlay(overlay: Overlay, switches: readonly string[], author: Author): Overlay {
  if (!isRecord(overlay) || typeof overlay.id !== "string" || !overlay.id || typeof overlay.draw !== "function")
    throw new InputError(`an overlay needs an "id" and a function draw(world, sketch, person)`);
  const { id, label, key, needs = switches, isPersonal } = overlay;
  return {
    id,
    label: label || id,
    key: key || "",
    needs: [needs].flat(),
    isPersonal,
    draw(world, sketch, person) {
      // A drawing that fails is no reason to end a run.
      try {
        author.call(
          () => `overlay ${quote(id)} failed`,
          () => overlay.draw(world, sketch, person),
        );
      } catch (error) {
        world.warn(messageOf(error));
      }
    },
  };
}

function ownFeature(plugin: unknown, systemsBefore: number, author: Author): Feature {
  if (!(plugin instanceof Object) || !["run", "phase", ...FEATURE_KEYS].some((key) => key in plugin))
    throw new InputError(
      `${show(plugin)} is neither a system, which has "phase" and "run", nor a feature, which has "systems"`,
    );
  const isSystem = "run" in plugin || "phase" in plugin;
  const feature: Feature = isSystem ? { systems: [plugin as System] } : plugin;
  if (!isSystem) checkOptions("a feature", feature, { keys: ["id", ...FEATURE_KEYS] }, author.warn);
  const systems = listOf(feature.systems).map((system, i) => {
    if (system instanceof Object) return ownSystem(system as System, systemsBefore + i + 1, author);
    throw new InputError(`a feature's "systems" holds ${show(system)}, which is not a system`);
  });
  const components = listOf(feature.components).map((component) => {
    if (isRecord(component) && "layout" in component) return component as unknown as Component;
    throw new InputError(`a feature's "components" takes what defineComponent returned, not ${show(component)}`);
  });
  const hook = (key: "spawn" | "enter" | "leave"): Feature["spawn"] => {
    if (feature[key] === undefined) return undefined;
    if (typeof feature[key] !== "function") throw new InputError(`a feature's ${quote(key)} must be a function`);
    return (world, person) =>
      author.call(
        () => `${quote(key)} failed for person ${person}`,
        () => feature[key]!(world, person),
      );
  };
  const switches = systems.map(({ id }) => id);
  const overlays = listOf(feature.overlays).map((overlay) => ownOverlay(overlay as Overlay, switches, author));
  return { systems, components, overlays, spawn: hook("spawn"), enter: hook("enter"), leave: hook("leave") };
}

function join(features: Feature[], plugins: unknown, author: Author): Registry {
  for (const plugin of plugins instanceof Set ? plugins : [plugins].flat(2))
    features.push(ownFeature(plugin, features.flatMap(({ systems = [] }) => systems).length, author));
  return new Registry(features);
}

/** For what a program adds. Whatever its code throws reaches the program as it is. */
export function registryWith(add: unknown, warn: Warn): Registry {
  if (add === undefined || add === null) return BUILT_IN;
  const registry = join([], add, { warn, call: (_what, work) => work() });
  checkIds(registry, warn);
  return registry;
}

/** What a plugin's code threw, as an error that names the file and, where the stack has it, the line. */
function blamed(file: string, what: string, error: unknown): InputError {
  const frames = error instanceof Error ? (error.stack ?? "").split("\n") : [];
  const name = file.split(/[/\\]/).at(-1)!;
  const [, line, column] =
    /:(\d+):(\d+)\)?$/.exec(frames.find((frame) => frame.includes(`/${encodeURI(name)}:`)) ?? "") ?? [];
  return refusal(
    file,
    `${what}: ${messageOf(error)}`,
    line ? Number(line) : undefined,
    column ? Number(column) : undefined,
  );
}

/** For plugins that a flag names. Whatever goes wrong with one is an `InputError` about its file. */
export async function registryOfFiles(files: readonly PluginFile[], warn: Warn): Promise<Registry> {
  const features: Feature[] = [];
  let registry = BUILT_IN;
  for (const file of files) {
    const { name } = file;
    const module = await file.load().catch((error: unknown) => {
      throw error instanceof InputError && error.problems.length > 0
        ? error
        : blamed(name, "it could not be loaded", error);
    });
    if (module.default === undefined)
      throw refusal(name, "it has no default export; export a system, a feature, or a list of them");
    const call: Author["call"] = (what, work) => {
      const fail = (error: unknown): never => {
        throw blamed(name, what(), error);
      };
      try {
        const result = work();
        return (result instanceof Promise ? result.catch(fail) : result) as typeof result;
      } catch (error) {
        return fail(error);
      }
    };
    try {
      registry = join(features, module.default, { warn: (message) => warn(`${name}: ${message}`), call });
    } catch (error) {
      throw refusal(name, messageOf(error));
    }
  }
  checkIds(registry, warn);
  return registry;
}
