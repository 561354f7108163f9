import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "..");

/** Runs a command line in the project's folder, and returns whether it succeeded. */
export function succeeds(command) {
  console.error(`> ${command}`);
  return spawnSync(command, { cwd: ROOT, shell: true, stdio: "inherit" }).status === 0;
}
