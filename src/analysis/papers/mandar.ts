import { type Panel, plot } from "../../presentation/plot.ts";
import type { Claim, Findings } from "../claims.ts";
import type { DetectorSample } from "../observers.ts";
import {
  type Estimate,
  estimate,
  fitLine,
  formatEstimate,
  isAboveZero,
  isRising,
  pairedDifference,
} from "../statistics.ts";
import { type Lab, seedsFrom } from "../trials.ts";

const WIDTHS = [0, 0.2, 0.4, 0.6, 0.8];
const WINDOW = 2;

/** The detector's two branches meet at about this many people per m², a third of the cells. */
const CRITICAL_DENSITY = 1.3;

function slopeOver(
  runs: DetectorSample[][],
  point: (sample: DetectorSample) => [number, number],
  keep: (sample: DetectorSample) => boolean,
): Estimate {
  return estimate(runs.map((samples) => fitLine(samples.filter(keep).map(point)).slope));
}

async function study(
  lab: Lab,
  scene: string,
  seeds: number[],
): Promise<{ claims: Claim[]; panels: Panel[]; crisp: DetectorSample[][] }> {
  const level = lab.level(`papers/mandar-${scene.toLowerCase()}`);
  const runs = await Promise.all(
    WIDTHS.map((fuzzyWidth) => lab.observe(level, { params: { lattice: { fuzzyWidth } } }, seeds, "detector", WINDOW)),
  );
  const times = runs.map((results) => results.map(({ summary }) => summary.evacuationSeconds ?? NaN));
  const means = times.map(estimate);
  const crisp = runs[0].map(({ samples }) => samples);
  const flowPoint = ({ density, flow }: DetectorSample): [number, number] => [density, flow];
  const free = slopeOver(crisp, flowPoint, ({ density }) => density < CRITICAL_DENSITY);
  const congested = slopeOver(crisp, flowPoint, ({ density }) => density >= CRITICAL_DENSITY);
  return {
    crisp,
    claims: [
      {
        claim: `${scene}: flow rises with density while free`,
        expected: "slope above 0",
        simulated: `${formatEstimate(free, 2)} m/s`,
        holds: isAboveZero(free),
      },
      {
        claim: `${scene}: flow falls with density once congested`,
        expected: "slope below 0",
        simulated: `${formatEstimate(congested, 2)} m/s`,
        holds: congested.mean + congested.margin < 0,
      },
      {
        claim: `${scene}: evacuation takes longer as fuzzy width goes from 0 to 0.8`,
        expected: "rising",
        simulated: `${means.map((time) => formatEstimate(time, 0)).join(", ")} s`,
        holds:
          isAboveZero(pairedDifference(times[WIDTHS.length - 1], times[0])) && isRising(means.map((time) => time.mean)),
      },
    ],
    panels: [
      {
        title: `${scene}: flow diagram`,
        x: { label: "Density, /m²" },
        y: { label: "Flow, /(m s)" },
        series: [{ label: "", style: "small dots", points: crisp.slice(0, 4).flat().map(flowPoint) }],
      },
      {
        title: `${scene}: evacuation time`,
        x: { label: "Fuzzy width" },
        y: { label: "Seconds" },
        series: [{ label: "", points: means.map(({ mean, margin }, i) => [WIDTHS[i], mean, margin]) }],
      },
    ],
  };
}

export async function mandar(lab: Lab, seedCount = 12): Promise<Findings> {
  const [corridor, classroom] = await Promise.all(
    ["Corridor", "Classroom"].map((scene) => study(lab, scene, seedsFrom(1, seedCount))),
  );
  const lastArrival = Math.max(
    ...(lab.level("papers/mandar-corridor").crowds ?? []).map(({ arrive }) => arrive?.to ?? 0),
  );
  const wave = slopeOver(
    corridor.crisp,
    ({ time, queue }) => [time, queue],
    ({ time, queue }) => queue > 0 && time < lastArrival,
  );
  const shock = {
    claim: "Corridor: the jam's tail runs upstream",
    expected: "speed above 0",
    simulated: `${formatEstimate(wave, 2)} m/s`,
    holds: isAboveZero(wave),
  };
  return {
    title: "Mandar and Boulmakoul 2016",
    method: `Seeds 1 to ${seedCount}. The detector averages over ${WINDOW} s, and the branches are split at ${CRITICAL_DENSITY} people per m².`,
    claims: [...corridor.claims, shock, ...classroom.claims],
    plots: { "mandar.svg": plot([...corridor.panels, ...classroom.panels]) },
  };
}
