import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** V8 takes longer to optimise Rapier than a small run lasts, so it is told not to. The bits are the same. */
export const CLI = ["--liftoff-only", "dist/cli/main.js"];

export const footfall = (...args) => spawnSync(process.execPath, [...CLI, ...args.map(String)], { encoding: "utf8" });

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "footfall test "));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function saved(content, name = "my venue.level.json") {
  const file = join(scratch(), name);
  writeFileSync(file, typeof content === "string" ? content : JSON.stringify(content, null, 2));
  return file;
}
