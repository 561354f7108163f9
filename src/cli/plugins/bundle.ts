/** A plugin together with what it imports: as one module for a page, or as the texts that its results depend on. */
import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import type { InputOptions, OutputChunk, RolldownError } from "rolldown";
import { quote, refusal } from "../../base/problems.ts";
import { API_GLOBAL } from "../../formats/page-plugins.ts";
import * as api from "../../index.ts";
import { ROOT } from "../installation.ts";

const API = "\0footfall";

function isApi(specifier: string, importer = "."): boolean {
  if (specifier === "footfall") return true;
  const file = specifier.startsWith("file:") ? fileURLToPath(specifier) : resolve(dirname(importer), specifier);
  return file === join(ROOT, "dist/index.js");
}

async function bundle(file: string, options: InputOptions): Promise<OutputChunk> {
  const { rolldown } = await import("rolldown");
  const build = await rolldown({ input: resolve(file), cwd: dirname(resolve(file)), logLevel: "silent", ...options });
  try {
    return (await build.generate({ format: "esm", codeSplitting: false })).output[0];
  } catch (error) {
    const [{ message, id, loc }] = (error as { errors?: RolldownError[] }).errors ?? [error as RolldownError];
    const cause = stripVTControlCharacters(message)
      .split("\n")[0]
      .replace(/^\[\w+\] (Error: )?/, "");
    throw refusal(id && id !== resolve(file) ? relative(".", id) : file, cause, loc?.line, loc && loc.column + 1);
  } finally {
    await build.close();
  }
}

/** The text of a plugin and of each file of its own that it imports. Packages are left out. */
export async function sourcesOf(file: string): Promise<string[]> {
  const external = (specifier: string, importer?: string): boolean =>
    importer !== undefined && (!/^[./]/.test(specifier) || isApi(specifier, importer));
  const { moduleIds } = await bundle(file, { platform: "node", external, treeshake: false });
  return moduleIds.filter((id) => existsSync(id)).map((id) => readFileSync(id, "utf8"));
}

/** One module that imports nothing. It finds Footfall's API where the page or worker that loads it has put it. */
export async function bundleForPage(file: string): Promise<string> {
  const { code, imports } = await bundle(file, {
    platform: "browser",
    plugins: [
      {
        name: "footfall",
        resolveId: (specifier, importer) => (importer !== undefined && isApi(specifier, importer) ? API : null),
        load: (id) =>
          id === API ? `export const { ${Object.keys(api).join(", ")} } = globalThis.${API_GLOBAL};` : null,
      },
    ],
  });
  if (imports.length === 0) return code;
  throw refusal(
    file,
    `it imports ${quote(imports[0])}, which ${isBuiltin(imports[0]) ? "only Node has, so it cannot run in the app" : "cannot be found"}`,
  );
}
