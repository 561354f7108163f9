/** What is known of this copy of Footfall: its version, and the levels that ship with it. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { formatProblem, refusal, suggest } from "../base/problems.ts";
import type { Level } from "../level/file/schema.ts";
import { openVenue } from "../simulation/checking/check.ts";
import { Registry } from "../simulation/registry.ts";
import { readInput } from "./files.ts";
import { warn } from "./terminal.ts";

/** All of the command line is bundled into `dist/cli/`. */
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
  throw refusal(name, `there is no such file or shipped level${suggest(name, names)}`);
}

/** Reads a level that can run, and prints its warnings. */
export function readLevel(name: string, registry: Registry, folder?: string): { level: Level; title: string } {
  const file = findLevel(name, folder);
  const { venue, problems } = openVenue(readInput(file), { file, registry });
  for (const problem of problems) warn(formatProblem(problem));
  return { level: venue.level, title: basename(file).replace(/(\.level)?\.json$/i, "") };
}
