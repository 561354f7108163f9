// Installs the locked dependencies, unless they are there already.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, succeeds } from "./shell.mjs";

const readJson = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), "utf8"));

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Footfall needs Node 20.19 or later; this is ${process.versions.node}.`);
  process.exit(1);
}

const isInstalled = ([folder, { version, optional }]) =>
  existsSync(join(ROOT, folder, "package.json")) ? readJson(folder, "package.json").version === version : optional;

if (
  !Object.entries(readJson("package-lock.json").packages).every(isInstalled) &&
  !succeeds("npm ci --include=dev --no-audit --no-fund")
)
  process.exit(1);
