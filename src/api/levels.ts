import type { Level } from "../level/file/schema.ts";
import {
  type CheckResult,
  checkSource,
  type LevelSource,
  type OpenOptions,
  openVenue,
} from "../simulation/checking/check.ts";
import { checkOptions } from "../simulation/options.ts";
import { registryWith } from "../simulation/plugins/plugins.ts";
import { warnOnConsole } from "./warn.ts";

export interface LoadOptions {
  /** The name to use in messages. */
  file?: string;
  /** Systems and features of your own that the level's `model` may refer to. */
  add?: readonly Plugin[];
}

function opening(call: string, options: LoadOptions): OpenOptions {
  checkOptions(call, options, { keys: ["file", "add"] }, warnOnConsole);
  // What is amiss with a system is said when a simulation is made with it.
  return { file: options.file, registry: registryWith(options.add, () => {}) };
}

/** Lists what is wrong with a level. It never throws for a bad one. */
export function checkLevel(source: LevelSource, options: LoadOptions = {}): CheckResult {
  return checkSource(source, opening("checkLevel", options));
}

/** Reads and checks a level. Throws an `InputError` that lists the problems if it cannot run. */
export function loadLevel(source: LevelSource, options: LoadOptions = {}): Level {
  return openVenue(source, opening("loadLevel", options)).venue.level;
}
