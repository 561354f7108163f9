/**
 * Fits one set of parameters to all the experiments, and estimates its error on crowds that it has not seen. The runs
 * that teach the surfaces use no measurement, so every fold can share them.
 */
import { clamp, hypot } from "../../base/math/portable.ts";
import { RandomStream } from "../../base/math/random.ts";
import type { Model } from "../../level/file/schema.ts";
import { mean } from "../statistics.ts";
import { type Lab, seedsFrom } from "../trials.ts";
import { type Figure, figuresOf } from "../validation/figures.ts";
import { MEASURED } from "../validation/measured.ts";
import type { Range } from "./ranges.ts";
import { fitSurface, minimize, type Setting, type Surface } from "./surface.ts";

/** The fit uses the seeds from here on, and is checked on seeds 1 to 3. */
const FIRST_SEED = 1001;
const CHECKING_SEEDS = seedsFrom(1, 3);

const FOLDS = 4;

/** An error counts by its size, smoothly within `NOISE`, and steeply beyond `LARGE`. A run that jams counts as `JAM`. */
const NOISE = 0.02;
const LARGE = 0.08;
const JAM = 0.6;

/** What it costs to take every parameter to the end of its range. It holds those that the figures say little about. */
const CAUTION = 0.03;

export interface Sample {
  setting: Setting;
  figures: Figure[];
}

export interface Fitted {
  params: NonNullable<Model["params"]>;
  /** Simulated with those parameters. */
  figures: Figure[];
}

export function paramsAt(ranges: readonly Range[], setting: Setting): Fitted["params"] {
  const params: Record<string, Record<string, number>> = {};
  for (const [i, [system, name, low, high]] of ranges.entries())
    (params[system] ??= {})[name] = Number((low + ((high - low) * (setting[i] + 1)) / 2).toPrecision(3));
  return params;
}

/** A Latin hypercube: each parameter takes each of `count` even steps once. */
function spreadOver(size: number, count: number): Setting[] {
  const random = new RandomStream(FIRST_SEED, "fitting");
  const orders = seedsFrom(0, size).map((i) =>
    seedsFrom(0, count).toSorted((a, b) => random.uniform(a, i) - random.uniform(b, i)),
  );
  return seedsFrom(0, count).map((run) => orders.map((order) => (2 * order[run] + 1) / count - 1));
}

async function simulate(
  lab: Lab,
  names: readonly string[],
  params: Fitted["params"],
  seeds: number[],
): Promise<Figure[]> {
  const each = names.map(async (name) =>
    figuresOf(name, await lab.observe(lab.level(`experiments/${name}`), { params }, seeds, "experiment")),
  );
  return (await Promise.all(each)).flat();
}

/** Runs every experiment with each of `count` settings. */
export function sample(lab: Lab, ranges: readonly Range[], count: number): Promise<Sample[]> {
  return Promise.all(
    spreadOver(ranges.length, count).map(async (setting, run) => ({
      setting,
      figures: await simulate(lab, Object.keys(MEASURED), paramsAt(ranges, setting), [FIRST_SEED + run]),
    })),
  );
}

/** The best setting for some of the experiments. */
export function bestFor(samples: readonly Sample[], names: readonly string[]): Setting {
  const settings = samples.map(({ setting }) => setting);
  const surfaces = samples[0].figures.flatMap(({ name }, i): Surface[] =>
    names.includes(name)
      ? [
          fitSurface(
            settings,
            samples.map(({ figures }) => clamp(figures[i].error, -JAM, JAM)),
          ),
        ]
      : [],
  );
  const costOf = (error: number): number => hypot(error, NOISE) + 2 * Math.max(0, Math.abs(error) - LARGE);
  return minimize(
    settings[0].length,
    (setting) =>
      mean(surfaces.map((surface) => costOf(surface(setting)))) + CAUTION * mean(setting.map((value) => value * value)),
  );
}

/** Every `FOLDS`th experiment is in one fold, so that each fold has some of each kind. */
export function foldsOf(names: readonly string[]): string[][] {
  return seedsFrom(0, FOLDS).map((fold) => names.filter((_, i) => i % FOLDS === fold));
}

/** `whole` is fitted to every experiment. Each of `folds` has the figures of those that were left out of its fit. */
export async function fit(
  lab: Lab,
  ranges: readonly Range[],
  samples: readonly Sample[],
): Promise<{ whole: Fitted; folds: Fitted[] }> {
  const names = Object.keys(MEASURED);
  const check = async (fitted: string[], checked: string[]): Promise<Fitted> => {
    const params = paramsAt(ranges, bestFor(samples, fitted));
    return { params, figures: await simulate(lab, checked, params, CHECKING_SEEDS) };
  };
  const [whole, ...folds] = await Promise.all([
    check(names, names),
    ...foldsOf(names).map((fold) =>
      check(
        names.filter((name) => !fold.includes(name)),
        fold,
      ),
    ),
  ]);
  return { whole, folds };
}
