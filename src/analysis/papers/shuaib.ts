import type { Model } from "../../level/file/schema.ts";
import { type Panel, plot } from "../../presentation/plot.ts";
import type { Claim, Findings } from "../claims.ts";
import { estimate, formatEstimate, isAboveZero, pairedDifference } from "../statistics.ts";
import { type Lab, seedsFrom } from "../trials.ts";

/** t₀ of eq. 18: everyone starts from rest, and is up to speed by then. */
const WARM_UP = 3;

/** The rectangles lie beyond the perception circle, and grow with it. */
const WIDE_PERCEPTION = { range: 4, outlookStart: 4, outlookLength: 6, outlookWidth: 3 };

/** The paper's four, then the fourth without its longer repulsion, which tells its two changes apart. */
const SCENARIOS: { name: string; model: Model }[] = [
  { name: "plain", model: { systems: { investigation: false, prediction: false } } },
  { name: "no prediction", model: { systems: { prediction: false } } },
  { name: "2 m", model: {} },
  { name: "4 m", model: { params: { perception: WIDE_PERCEPTION, "social-force": { range: 0.4 } } } },
  { name: "4 m, B 0.25", model: { params: { perception: WIDE_PERCEPTION } } },
];

export async function shuaib(lab: Lab, seedCount = 20): Promise<Findings> {
  const level = lab.level("papers/shuaib-walkway");
  const runs = await Promise.all(
    SCENARIOS.map(({ model }) => lab.observe(level, model, seedsFrom(1, seedCount), "walkway", WARM_UP)),
  );
  const efficiency = runs.map((results) => results.map((result) => result.efficiency));
  const wake = runs.map((results) => results.map((result) => result.wake));

  const exceeds = (claim: string, values: number[][], higher: number, lower: number): Claim => {
    const difference = pairedDifference(values[higher], values[lower]);
    const [first, second] = [higher, lower].map((scenario) => formatEstimate(estimate(values[scenario]), 4));
    return {
      claim,
      expected: "higher",
      simulated: `${first} against ${second}; difference ${formatEstimate(difference, 4)}`,
      holds: isAboveZero(difference),
    };
  };
  const sightAlone = formatEstimate(pairedDifference(efficiency[4], efficiency[2]), 4);
  const repulsionAlone = formatEstimate(pairedDifference(efficiency[3], efficiency[4]), 4);
  const claims = [
    exceeds("Efficiency: prediction against the plain model", efficiency, 2, 0),
    exceeds("Efficiency: prediction against investigation alone", efficiency, 2, 1),
    {
      ...exceeds("Efficiency: 4 m of perception against 2 m", efficiency, 3, 2),
      note: `The paper changes two things at once. Seeing further changes efficiency by ${sightAlone}, and raising B to 0.4 by ${repulsionAlone}.`,
    },
    exceeds("Density behind groups: plain against prediction", wake, 0, 2),
    exceeds("Density behind groups: investigation against prediction", wake, 1, 2),
  ];
  const panel = (title: string, label: string, values: number[][]): Panel => ({
    title,
    x: { label: "Scenario", names: SCENARIOS.map(({ name }) => name) },
    y: { label },
    series: [
      { label: "", style: "dots", points: values.map(estimate).map(({ mean, margin }, i) => [i, mean, margin]) },
    ],
  });
  return {
    title: "Shuaib et al. 2013",
    method: `Seeds 1 to ${seedCount}. A claim holds if the interval of the paired difference is above 0.`,
    claims,
    plots: {
      "shuaib.svg": plot([
        panel("Efficiency of motion", "Share of wanted speed", efficiency),
        panel("The 3 m behind the groups", "People per m²", wake),
      ]),
    },
  };
}
