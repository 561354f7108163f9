/** A paper is some experiments, each of which tests claims. This runs them, and again without what each claim rests on. */
import { remembered } from "../../base/maps.ts";
import { type Changes, overlaid } from "../../ecs/settings.ts";
import type { Level } from "../../level/file/schema.ts";
import { type Panel, plot, type Series } from "../../presentation/plot.ts";
import type { Claim, Findings } from "../claims.ts";
import { estimate } from "../statistics.ts";
import { type Lab, seedsFrom } from "../trials.ts";

/** Scenes and parameters were chosen on seeds from 1001, and on those below 100. */
export const FIRST_SEED = 501;

/** What a claim rests on, and the changes to the model or the scene that take it away. */
export interface Mechanism extends Changes {
  name: string;
  scene?: (level: Level) => Level;
}

export function switchOf(system: string): Mechanism {
  return { name: system, systems: { [system]: false } };
}

export interface Test extends Pick<Claim, "claim" | "expected" | "simulated" | "holds"> {
  /** Where the paper says so. Without it, the claim is ours. */
  source?: string;
  mechanism: Mechanism;
}

/** The mean and interval of the seeds' values at each place along an axis. */
export function seriesOf(label: string, along: number[], values: number[][]): Series {
  return { label, points: values.map(estimate).map((each, i) => [along[i], each.mean, each.margin]) };
}

export interface Plan {
  /** The seeds of an experiment that needs `full` of them, or `quick` in its short form. */
  seeds(full: number, quick: number): number[];
  isQuick: boolean;
}

export type Experiment = (lab: Lab, plan: Plan) => Promise<{ tests: Test[]; panels: Panel[] }>;

export interface Paper {
  title: string;
  method: string;
  /** The name of its plot's file. */
  file: string;
  experiments: Experiment[];
  /** Further plots by file name, which take runs of their own and are made only when plots are wanted. */
  maps?: Record<string, (lab: Lab, plan: Plan) => Promise<string>>;
}

export interface ReproductionRequest {
  firstSeed?: number;
  /** In place of each experiment's own number. */
  seeds?: number;
  isQuick?: boolean;
  /** Laid over the model of every run. */
  changes?: Changes;
  hasControls?: boolean;
  hasMaps?: boolean;
}

/** A lab whose every run has these changes. What is set for a system that is off is dropped, so that such runs are alike. */
function under(lab: Lab, { scene, ...changes }: Omit<Mechanism, "name">): Lab {
  return lab.adapted(({ level, options, ...rest }) => {
    const { systems = {}, params = {} } = overlaid(options, changes);
    const used = Object.fromEntries(Object.entries(params).filter(([id]) => systems[id] ?? true));
    return { ...rest, level: scene?.(level) ?? level, options: { ...options, systems, params: used } };
  });
}

export async function reproducePaper(paper: Paper, given: Lab, request: ReproductionRequest = {}): Promise<Findings> {
  const { firstSeed = FIRST_SEED, isQuick = false, changes = {} } = request;
  const lab = under(given.remembering(), changes);
  let mostSeeds = 1;
  const seeds = (full: number, quick: number): number[] => {
    const count = request.seeds ?? (isQuick ? quick : full);
    mostSeeds = Math.max(mostSeeds, count);
    return seedsFrom(firstSeed, count);
  };
  const plan = { seeds, isQuick };

  const conduct = async (experiment: Experiment): Promise<{ claims: Claim[]; panels: Panel[] }> => {
    const { tests, panels } = await experiment(lab, plan);
    const controls = new Map<Mechanism, ReturnType<Experiment>>();
    const claims = tests.map(async ({ mechanism, ...test }, i): Promise<Claim> => {
      const claim = { ...test, isOurs: test.source === undefined, mechanism: mechanism.name };
      if (!request.hasControls) return claim;
      const without = await remembered(controls, mechanism, () => experiment(under(lab, mechanism), plan));
      const { simulated, holds } = without.tests[i];
      return { ...claim, control: { simulated, holds } };
    });
    return { claims: await Promise.all(claims), panels };
  };
  const results = await Promise.all(paper.experiments.map(conduct));
  const plots = { [paper.file]: plot(results.flatMap(({ panels }) => panels)) };
  for (const [file, draw] of Object.entries(request.hasMaps ? (paper.maps ?? {}) : {}))
    plots[file] = await draw(lab, plan);
  return {
    title: paper.title,
    method: `${isQuick ? "The short form. " : ""}Up to ${mostSeeds} seeds from ${firstSeed}. ${paper.method}`,
    claims: results.flatMap(({ claims }) => claims).toSorted((a, b) => Number(a.isOurs) - Number(b.isOurs)),
    plots,
  };
}
