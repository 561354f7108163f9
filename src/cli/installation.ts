/** What is known of this copy of Footfall: its version, and the levels that ship with it. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError, suggest } from "../level/problems.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const VERSION = (JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")) as { version: string }).version;

const EXTENSION = ".level.json";

export function shippedNames(): string[] {
  return readdirSync(join(ROOT, "levels"), { recursive: true, encoding: "utf8" })
    .flatMap((file) => (file.endsWith(EXTENSION) ? file.slice(0, -EXTENSION.length).replaceAll(sep, "/") : []))
    .toSorted();
}

export function shippedFile(name: string): string {
  return join(ROOT, "levels", name + EXTENSION);
}

/** The file that a user means: their own if there is one by that name, or else a shipped level. */
export function findLevel(name: string, folder?: string): string {
  const own = folder === undefined ? name : resolve(folder, name);
  if (existsSync(own) || /\.\w+$/.test(name)) return own;
  const names = shippedNames();
  if (names.includes(name)) return shippedFile(name);
  const message = `there is no such file or shipped level${suggest(name, names)}`;
  throw new InputError([{ severity: "error", file: name, path: [], message }]);
}
