/** The laboratory experiments: flows and speeds, how the motion looks, and the effect of the time step. */
import { InputError } from "../../base/problems.ts";
import type { Model } from "../../level/file/schema.ts";
import { type Panel, plot, type Series } from "../../presentation/plot.ts";
import type { Claim, Findings } from "../claims.ts";
import { estimate, formatEstimate, mean } from "../statistics.ts";
import { type Lab, seedsFrom } from "../trials.ts";
import { errorsIn, type Figure, figuresOf } from "./figures.ts";
import { DRILL, DRILL_CURVE, MEASURED } from "./measured.ts";
import type { ExperimentResult, Motion } from "./observers.ts";

const MEAN_LIMIT = 0.07;
const WORST_LIMIT = 0.15;
/** A quick look is often taken with one or two seeds. */
const QUICK_LIMIT = 0.25;
const DRILL_LIMIT = 0.05;
const STEP_LIMIT = 0.1;

const QUICK = ["channel-120", "corridor-100-180-180", "gate-050"];
const COUNTERFLOW = ["two-way-360-050-050", "two-way-360-160-160"];

/** Our own limits, not measurements: what a crowd must keep within to look human from close by. */
const MOTION: [key: keyof Motion, claim: string, limit: number, unit: string][] = [
  ["reversals", "No trembling: reversals of direction", 1, "a minute"],
  ["peakAcceleration", "No jerks: peak acceleration", 3.5, "m/s²"],
  ["wallSliding", "No sliding along walls", 0.02, "of the time"],
  ["spinning", "No spinning on the spot", 20, "°/s"],
];

export interface ValidationRequest {
  model: Model;
  seeds?: number;
  /** Run only what takes a few seconds. */
  isQuick: boolean;
}

function percent(share: number): string {
  return `${share > 0 ? "+" : ""}${(100 * share).toFixed(1)} %`;
}

function claimOf({ name, kind, count, measured, simulated, error }: Figure, worst: number): Claim {
  const [what, limit, digits] = kind === "time" ? [`the ${count}th leaves`, DRILL_LIMIT, 0] : [kind, worst, 2];
  return {
    claim: `${name}: ${what} within ${Math.round(100 * limit)} %`,
    expected: measured.toFixed(digits),
    simulated: `${formatEstimate(simulated, digits)} (${percent(error)})`,
    holds: Math.abs(error) <= limit,
  };
}

function drillPlot(runs: readonly ExperimentResult[], preset: string): string {
  const simulated = runs.map(({ times }, run): Series => ({
    label: `Footfall, seed ${run + 1}`,
    style: "curve",
    points: times.map((time, before) => [time, before + 1]),
  }));
  const measured: Series = {
    label: "Measured",
    style: "dots",
    points: Array.from(DRILL_CURVE, ([count, time]) => [time, count]),
  };
  return plot([
    {
      title: `The office drill: ${preset}`,
      x: { label: "Time, s", include: [0] },
      y: { label: "People out" },
      series: [measured, ...simulated.slice(0, 3)],
    },
  ]);
}

function panelOf(figures: Figure[], kind: Figure["kind"], title: string): Panel {
  const own = figures.filter((figure) => figure.kind === kind);
  const top = Math.max(...own.map(({ measured }) => measured));
  return {
    title,
    x: { label: "Measured", include: [0] },
    y: { label: "Simulated", include: [0] },
    series: [
      {
        label: "Experiment",
        style: "dots",
        points: own.map(({ measured, simulated }) => [measured, simulated.mean, simulated.margin]),
      },
      {
        label: "Equal",
        style: "guide",
        points: [
          [0, 0],
          [top, top],
        ],
      },
    ],
  };
}

function motionClaims(runs: Map<string, ExperimentResult[]>): Claim[] {
  const worst = (key: keyof Motion): [string, number] =>
    Array.from(runs, ([name, results]): [string, number] => [name, mean(results.map((result) => result[key]))]).reduce(
      (a, b) => (b[1] > a[1] ? b : a),
    );
  const lanes = COUNTERFLOW.filter((name) => runs.has(name)).map((name): Claim => {
    const order = estimate(runs.get(name)!.map((result) => result.lanes));
    return {
      claim: `Lanes form in ${name}`,
      expected: "order above 0.5 (mixed is 0)",
      simulated: formatEstimate(order, 2),
      holds: order.mean > 0.5,
    };
  });
  const limits = MOTION.map(([key, claim, limit, unit]): Claim => {
    const [name, value] = worst(key);
    return {
      claim,
      expected: `at most ${limit} ${unit}`,
      simulated: `${value.toPrecision(2)} at worst, in ${name}`,
      holds: value <= limit,
    };
  });
  return [...limits, ...lanes];
}

export async function experiments(lab: Lab, { model, seeds = 3, isQuick }: ValidationRequest): Promise<Findings> {
  const names = isQuick ? QUICK : Object.keys(MEASURED);
  const observe = (name: string, options: Model): Promise<ExperimentResult[]> =>
    lab.observe(lab.level(`experiments/${name}`), options, seedsFrom(1, seeds), "experiment");
  const results = await Promise.all(
    names.map(async (name) => {
      try {
        return [[name, await observe(name, model)] as const];
      } catch (fault) {
        // A model that refuses stairs is judged without the drill. Any other fault shows in the other experiments too.
        if (name === DRILL && fault instanceof InputError) return [];
        throw fault;
      }
    }),
  );
  const runs = new Map(results.flat());
  const figures = Array.from(runs, ([name, each]) => figuresOf(name, each)).flat();
  const meanError = mean(errorsIn(figures));
  const claims: Claim[] = [
    ...figures.map((figure) => claimOf(figure, isQuick ? QUICK_LIMIT : WORST_LIMIT)),
    ...(isQuick
      ? []
      : [
          {
            claim: "Mean error",
            expected: `at most ${Math.round(100 * MEAN_LIMIT)} %`,
            simulated: `${(100 * meanError).toFixed(1)} %`,
            holds: meanError <= MEAN_LIMIT,
          },
        ]),
    ...motionClaims(runs),
  ];
  const preset = model.preset ?? "default";
  return {
    title: "Measured crowds",
    method: `Preset ${preset}, seeds 1 to ${seeds}. Flows are in people a second, speeds in m/s and times in s; a run in which anyone never crosses counts as 0.${runs.size < names.length ? " The drill is left out, as this model refuses stairs." : ""}`,
    claims,
    plots: {
      [`experiments-${preset}.svg`]: plot([
        panelOf(figures, "flow", `Flow, /s: ${preset}`),
        panelOf(figures, "speed", `Speed, m/s: ${preset}`),
      ]),
      ...(runs.has(DRILL) && { [`drill-${preset}.svg`]: drillPlot(runs.get(DRILL)!, preset) }),
    },
  };
}

export async function timeStep(lab: Lab, { model, seeds = 3 }: ValidationRequest): Promise<Findings> {
  const names = Object.keys(MEASURED).filter((name) => MEASURED[name].flow !== undefined && name !== DRILL);
  const step = Number(model.params?.clock?.step ?? 0.05);
  const flowAt = async (name: string, seconds: number): Promise<number> => {
    const params = { ...model.params, clock: { ...model.params?.clock, step: seconds } };
    const runs = await lab.observe(
      lab.level(`experiments/${name}`),
      { ...model, params },
      seedsFrom(1, seeds),
      "summary",
    );
    return mean(runs.map(({ lines }) => lines[lines.length - 1].flow ?? 0));
  };
  const claims = await Promise.all(
    names.map(async (name): Promise<Claim> => {
      const [whole, half] = await Promise.all([flowAt(name, step), flowAt(name, step / 2)]);
      return {
        claim: `${name}: flow within 10 % at half the step`,
        expected: whole.toFixed(2),
        simulated: `${half.toFixed(2)} (${percent(half / whole - 1)})`,
        holds: Math.abs(half / whole - 1) <= STEP_LIMIT,
      };
    }),
  );
  return { title: "Time step", method: `Steps of ${step} and ${step / 2} s, seeds 1 to ${seeds}.`, claims, plots: {} };
}
