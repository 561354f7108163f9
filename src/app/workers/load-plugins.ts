import { API_GLOBAL, type PagePlugin } from "../../formats/page-plugins.ts";
import * as api from "../../index.ts";
import type { Warn } from "../../simulation/options.ts";
import { registryOfFiles } from "../../simulation/plugins/plugins.ts";
import { Registry } from "../../simulation/registry.ts";

let loading: Promise<Registry> | undefined;

async function importCode({ code, fault }: PagePlugin): Promise<{ default?: unknown }> {
  if (code === undefined) throw new Error(fault);
  Reflect.set(globalThis, API_GLOBAL, api);
  const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  try {
    return (await import(/* @vite-ignore */ url)) as { default?: unknown };
  } finally {
    URL.revokeObjectURL(url);
  }
}

/** This thread's registry. A page's plugins never change, so they are loaded once. */
export function registryFor(plugins: readonly PagePlugin[], warn: Warn = () => {}): Promise<Registry> {
  return (loading ??= registryOfFiles(
    plugins.map((plugin) => ({ name: plugin.name, load: () => importCode(plugin) })),
    warn,
  ));
}
