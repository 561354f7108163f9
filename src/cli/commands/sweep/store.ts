/** A folder of results: `sweep.json` says which sweep they are of, and `runs/` has a file for each that is done. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { type Figure, MEASURES } from "../../../analysis/compare/outcome.ts";
import { InputError } from "../../../base/problems.ts";
import type { Summary } from "../../../simulation/summary/summary.ts";
import { makeFolder, writeWhole } from "../../files.ts";
import { VERSION } from "../../installation.ts";
import type { Point, Sweep } from "./plan.ts";

const FORMAT = 1;

const stamp = { version: z.literal(FORMAT), fingerprint: z.string() };
const manifestSchema = z.object({
  ...stamp,
  footfall: z.string(),
  count: z.int().min(1).max(1e7),
  plugins: z.array(z.string()).optional(),
});
const runSchema = z.object({
  ...stamp,
  index: z.int(),
  level: z.string(),
  values: z.record(z.string(), z.union([z.number(), z.boolean()])),
  seed: z.int(),
  summary: z.object({ preset: z.string(), hash: z.string(), stuck: z.array(z.unknown()) }),
  figures: z.array(z.object({ measure: z.enum(Object.keys(MEASURES)), value: z.number() })),
});

export type Manifest = z.infer<typeof manifestSchema>;

export interface StoredRun extends Point {
  index: number;
  summary: Summary;
  figures: Figure[];
}

function readJson(file: string): unknown {
  try {
    return JSON.parse(readFileSync(file, "utf8"));
  } catch {
    return undefined;
  }
}

export function readManifest(folder: string): Manifest {
  const file = join(folder, "sweep.json");
  if (!existsSync(file)) throw new InputError(`${folder} holds no results of a sweep: it has no sweep.json`);
  const { data } = manifestSchema.safeParse(readJson(file));
  if (!data) throw new InputError(`${file} is damaged, or is not a sweep's record that this Footfall can read`);
  return data;
}

export class Store {
  readonly #folder: string;
  readonly #fingerprint: string;

  /** Refuses a folder of other inputs. */
  constructor(folder: string, fingerprint: string) {
    this.#folder = folder;
    this.#fingerprint = fingerprint;
    this.#refuseUnless(readManifest(folder).fingerprint, folder);
  }

  /** Starts the folder if it is new. */
  static for({ fingerprint, count, plugins }: Sweep, folder: string): Store {
    makeFolder(join(folder, "runs"));
    const manifest: Manifest = {
      version: FORMAT,
      fingerprint,
      footfall: VERSION,
      count,
      ...(plugins.length > 0 && { plugins }),
    };
    if (!existsSync(join(folder, "sweep.json")))
      writeWhole(join(folder, "sweep.json"), `${JSON.stringify(manifest, null, 2)}\n`);
    return new Store(folder, fingerprint);
  }

  #refuseUnless(fingerprint: string, place: string): void {
    if (fingerprint !== this.#fingerprint)
      throw new InputError(
        `${place} is of another sweep: the sweep file, a level, a plugin or Footfall itself differs. Results are never mixed, so use another folder`,
      );
  }

  #fileOf(index: number): string {
    return join(this.#folder, "runs", `${String(index).padStart(6, "0")}.json`);
  }

  /** A file that is missing or damaged is a run that has not been done. */
  read(index: number): StoredRun | undefined {
    const stored = readJson(this.#fileOf(index));
    const { data } = runSchema.safeParse(stored);
    if (data?.index !== index) return undefined;
    this.#refuseUnless(data.fingerprint, this.#fileOf(index));
    const { level, preset, values, seed, summary, figures } = stored as StoredRun;
    return { index, level, preset, values, seed, summary, figures };
  }

  write(run: StoredRun): void {
    writeWhole(
      this.#fileOf(run.index),
      `${JSON.stringify({ version: FORMAT, fingerprint: this.#fingerprint, ...run })}\n`,
    );
  }
}
