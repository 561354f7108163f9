/** A sweep file, and the runs that it stands for. */
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { z } from "zod";
import { checkVariant } from "../../../analysis/compare/variants.ts";
import { seedsFrom } from "../../../analysis/trials.ts";
import { error, formatCount, InputError } from "../../../base/problems.ts";
import { overlaid } from "../../../ecs/settings.ts";
import { heldTo } from "../../../level/file/check-schema.ts";
import type { Level, Model } from "../../../level/file/schema.ts";
import { locate, readDocument } from "../../../level/file/source-text.ts";
import { checkModel } from "../../../simulation/model.ts";
import { Registry } from "../../../simulation/registry.ts";
import { LARGEST_SEED } from "../../../simulation/simulation.ts";
import { readInput } from "../../files.ts";
import { readLevel, ROOT, VERSION } from "../../installation.ts";
import { sourcesOf } from "../../plugins/bundle.ts";
import type { Plugins } from "../../plugins/load.ts";

const MOST_RUNS = 1_000_000;

const value = z.union([z.number(), z.boolean()]);
const sweepSchema = z.strictObject({
  version: z.literal(1),
  levels: z.array(z.string().min(1)).min(1, "needs at least one level"),
  presets: z.array(z.string()).min(1, "needs at least one preset").optional(),
  vary: z.record(z.string(), z.array(value).min(1, "needs at least one value")).optional(),
  seeds: z.union([z.int().min(1), z.array(z.int().min(0).max(LARGEST_SEED)).min(1, "needs at least one seed")]),
  duration: z.number().positive().optional(),
});

type Value = z.infer<typeof value>;

/** What one run is. `level` is as the sweep file names it. */
export interface Point {
  level: string;
  preset?: string;
  values: Record<string, Value>;
  seed: number;
}

export interface Sweep {
  /** Of everything that the results depend on. */
  fingerprint: string;
  /** The names of the plugins' files. */
  plugins: string[];
  count: number;
  duration?: number;
  levels: Map<string, Level>;
  /** Seeds change fastest, then the last thing varied, and levels slowest. */
  pointAt(index: number): Point;
}

function changeOf(key: string, setting: Value): Model {
  const [system, ...name] = key.split(".");
  return name.length > 0
    ? { params: { [system]: { [name.join(".")]: setting } } }
    : { systems: { [system]: setting as boolean } };
}

export function modelOf({ preset, values }: Point): Model {
  return Object.entries(values).reduce<Model>((model, [key, setting]) => overlaid(model, changeOf(key, setting)), {
    preset,
  });
}

/** The version alone would not tell two builds of a checkout apart. */
function engineCode(): string[] {
  return ["base", "level", "navigation", "ecs", "systems", "simulation", "analysis/compare"].flatMap((layer) => {
    const folder = join(ROOT, "dist", layer);
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".js"));
    return files.map((file) => readFileSync(join(folder, file), "utf8")).toSorted();
  });
}

function parse(
  file: string,
  registry: Registry,
): Required<Pick<z.infer<typeof sweepSchema>, "vary">> & z.infer<typeof sweepSchema> {
  const document = { ...readDocument(readInput(file), file), noun: "the sweep" };
  const spec = heldTo(sweepSchema, document);
  const { levels, presets = [], vary = {}, seeds } = spec;
  const lists = [
    [["levels"], levels],
    [["presets"], presets],
    [["seeds"], [seeds].flat()],
    ...Object.entries(vary).map(([key, values]) => [["vary", key], values]),
  ] as [string[], unknown[]][];
  const findings = [
    ...lists.flatMap(([path, list]) => (new Set(list).size < list.length ? error(path, "has a value twice") : [])),
    ...presets.flatMap((preset, i) =>
      Array.from(checkModel({ preset }, registry), ({ cause }) => error(["presets", i], cause)),
    ),
    ...Object.entries(vary).flatMap(([key, values]) =>
      values
        .flatMap((setting, i) =>
          Array.from(checkModel(changeOf(key, setting), registry), ({ cause }) => error(["vary", key, i], cause)),
        )
        .slice(0, 1),
    ),
  ];
  if (findings.length > 0) throw new InputError(locate(document, findings));
  return { ...spec, vary };
}

export async function readSweep(file: string, { registry, files }: Plugins): Promise<Sweep> {
  const spec = parse(file, registry);
  const { presets = [undefined], vary, duration } = spec;
  const sizes = [
    spec.levels.length,
    presets.length,
    ...Object.values(vary).map(({ length }) => length),
    typeof spec.seeds === "number" ? spec.seeds : spec.seeds.length,
  ];
  const count = sizes.reduce((product, size) => product * size);
  if (count > MOST_RUNS)
    throw new InputError(`${file} has ${formatCount(count)} runs; the limit is ${formatCount(MOST_RUNS)}`);
  const seeds = typeof spec.seeds === "number" ? seedsFrom(1, spec.seeds) : spec.seeds;
  const levels = new Map(spec.levels.map((name) => [name, readLevel(name, registry, dirname(file)).level]));
  // What a model cannot do in a level should show now, and not hours into the sweep.
  const switchedOn = Object.entries(vary).filter(([key, values]) => !key.includes(".") && values.includes(true));
  const systems = Object.fromEntries(switchedOn.map(([id]) => [id, true]));
  for (const [title, level] of levels)
    for (const preset of presets) checkVariant({ level, model: { preset, systems } }, title, registry);

  const pluginCode = await Promise.all(files.map(sourcesOf));
  const inputs = JSON.stringify([VERSION, engineCode(), pluginCode, [...levels], presets, vary, seeds, duration]);
  return {
    fingerprint: createHash("sha256").update(inputs).digest("hex").slice(0, 32),
    plugins: files.map((plugin) => basename(plugin)),
    count,
    duration,
    levels,
    pointAt(index) {
      const [level, preset, ...rest] = sizes.map(
        (size, axis) => Math.floor(index / sizes.slice(axis + 1).reduce((product, each) => product * each, 1)) % size,
      );
      const values = Object.fromEntries(Object.entries(vary).map(([key, list], axis) => [key, list[rest[axis]]]));
      return { level: spec.levels[level], preset: presets[preset], values, seed: seeds[rest.at(-1)!] };
    },
  };
}
