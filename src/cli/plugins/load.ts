/** Loads the files of `--plugin` into this thread. */
import { register } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Warn } from "../../simulation/options.ts";
import { registryOfFiles } from "../../simulation/plugins/plugins.ts";
import { Registry } from "../../simulation/registry.ts";
import { readInput } from "../files.ts";
import { warnOnce } from "../terminal.ts";
import { sourcesOf } from "./bundle.ts";

export interface PluginFlags {
  plugin?: string[];
}

/** A thread's registry, and the files from which a worker can make the same. */
export interface Plugins {
  files: readonly string[];
  registry: Registry;
}

async function importPlugin(file: string): Promise<{ default?: unknown }> {
  readInput(file);
  try {
    return (await import(pathToFileURL(file).href)) as { default?: unknown };
  } catch (error) {
    // Node does not say where in a module the syntax is wrong, and the bundler does.
    if (error instanceof SyntaxError) await sourcesOf(file);
    throw error;
  }
}

export async function loadPlugins({ plugin = [] }: PluginFlags, warn: Warn = warnOnce): Promise<Plugins> {
  const files = plugin.filter((file, i) => plugin.findIndex((other) => resolve(other) === resolve(file)) === i);
  if (files.length > 0) register("./resolve-hook.js", import.meta.url);
  const registry = await registryOfFiles(
    files.map((name) => ({ name, load: () => importPlugin(name) })),
    warn,
  );
  return { files, registry };
}
