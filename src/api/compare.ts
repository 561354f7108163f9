import { compareVariants, type Comparison, MOST_SEEDS } from "../analysis/compare/comparison.ts";
import { named } from "../analysis/compare/variants.ts";
import { Lab, runTrial, seedsFrom } from "../analysis/trials.ts";
import { InputError, show } from "../base/problems.ts";
import type { Level, Model } from "../level/file/schema.ts";
import { openVenue } from "../simulation/checking/check.ts";
import { checkOptions, once } from "../simulation/options.ts";
import { registryWith } from "../simulation/plugins/plugins.ts";
import { warnOnConsole } from "./warn.ts";

export interface VariantOptions extends Model {
  level: Level;
  /** Without one, it is named by its preset and its changes. */
  name?: string;
}

export interface CompareOptions {
  /** The seeds from 1 to this, or a list of them. At least two; the default is 10. */
  seeds?: number | readonly number[];
  /** The upper limit of simulated seconds in each run, in place of the level's. */
  duration?: number;
  /** Systems and features of your own. Their systems are on in every variant that does not switch them off. */
  add?: readonly Plugin[];
}

function seedsOf(seeds: unknown): number[] {
  const list: unknown = Number.isInteger(seeds) && Number(seeds) <= MOST_SEEDS ? seedsFrom(1, Number(seeds)) : seeds;
  if (Array.isArray(list) && list.length >= 2 && new Set(list).size === list.length) return list as number[];
  throw new InputError(
    `"seeds" must be a whole number from 2 to ${MOST_SEEDS}, or a list of two or more different seeds, not ${show(seeds)}`,
  );
}

/** Runs variants over the same seeds, one run after another, and sets each against the first. */
export async function compare(variants: readonly VariantOptions[], options: CompareOptions = {}): Promise<Comparison> {
  checkOptions("compare", options, { keys: ["seeds", "duration", "add"] }, warnOnConsole);
  const seeds = seedsOf(options.seeds ?? 10);
  const warn = once(warnOnConsole);
  const registry = registryWith(options.add, warn);
  const isList: boolean = Array.isArray(variants);
  if (!isList || variants.length < 2)
    throw new InputError(
      "compare takes a list of two or more variants, each with a level: [{ level }, { level, preset }]",
    );
  const drafts = variants.map((variant, i) => {
    const title = `variant ${i + 1}`;
    checkOptions(
      title,
      variant,
      { keys: ["level", "name", "preset", "systems", "params"], systems: registry.systems },
      warn,
    );
    const { preset, systems, params } = variant;
    if (variant.level === undefined) throw new InputError(`${title} has no "level"`);
    const { level } = openVenue(variant.level, { file: title, registry }).venue;
    return { level, title: level.name ?? title, model: { preset, systems, params } };
  });
  const all = named(drafts, registry).map((variant, i) => ({ ...variant, name: variants[i].name ?? variant.name }));
  let last: Promise<unknown> = Promise.resolve();
  const lab = new Lab(
    () => all[0].level,
    (trial) => (last = last.then(() => runTrial(trial, { registry, warn }))),
  );
  return (await compareVariants(lab, all, seeds, { duration: options.duration })).comparison;
}
