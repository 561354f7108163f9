import type { Level } from "../../level/file/schema.ts";
import { type DisabilityType, MOBILITY } from "../../level/person-types.ts";
import { plot } from "../../presentation/plot.ts";
import { overtakesIn } from "../calibration.ts";
import type { Claim, Findings } from "../claims.ts";
import { estimate, formatEstimate, isRising } from "../statistics.ts";
import { type Lab, seedsFrom } from "../trials.ts";

/** Stuart et al. 2018, Tables 4 and 5: overtakes of one person in ten minutes. */
export const TABLE = {
  visual: { measured: 33.45, hybrid: 33.68, plain: 99.02 },
  "manual-wheelchair": { measured: 19, hybrid: 17.75, plain: 160.2 },
  "motorized-wheelchair": { measured: 23.54, hybrid: 20.84, plain: 144.24 },
  "roller-walker": { measured: 14.75, hybrid: 13.6, plain: 160.2 },
  cane: { measured: 42.5, hybrid: 45.14, plain: 226.5 },
} satisfies Partial<Record<DisabilityType, object>>;

const TOLERANCE = 0.15;
const ORDERS = [1, 1.5, 2, 2.5, 3, 3.5];

/** The circuit as the paper simulates it: 9 of the 80 have a disability, all of one type. */
export function circuitFor(lab: Lab, type: DisabilityType): Level {
  const level = lab.level("papers/stuart-circuit");
  return {
    ...level,
    crowds: level.crowds?.map((crowd) => ({ ...crowd, mix: { [type]: 9 / 80 } })),
    model: { preset: "stuart" },
  };
}

export async function stuart(lab: Lab, seedCount = 28): Promise<Findings> {
  const results = await Promise.all(
    (Object.keys(TABLE) as (keyof typeof TABLE)[]).map(async (type) => {
      const [hybrid, plain] = await Promise.all([
        lab.observe(circuitFor(lab, type), {}, seedsFrom(1, seedCount), "summary"),
        lab.observe(
          circuitFor(lab, type),
          { systems: { fopf: false } },
          seedsFrom(1, Math.min(seedCount, 3)),
          "summary",
        ),
      ]);
      const [ours, oursPlain] = [hybrid, plain].map((runs) => estimate(runs.map((run) => overtakesIn(run, type))));
      return { ...TABLE[type], label: MOBILITY[type].label, ours, oursPlain, runs: [...hybrid, ...plain] };
    }),
  );
  const berths = await Promise.all(
    ORDERS.map(async (order) => {
      const runs = await lab.observe(
        lab.level("papers/stuart-passing"),
        { params: { fopf: { motorizedWheelchair: order } } },
        seedsFrom(1, 3),
        "passing",
      );
      return estimate(runs.map((berth) => berth ?? NaN));
    }),
  );
  const runs = results.flatMap((result) => result.runs);
  const jams = runs.filter(({ stuck, people }) => stuck.length > 0 || people.waiting > 0).length;

  const claims: Claim[] = [
    ...results.map(({ label, measured, hybrid, ours }) => ({
      claim: `${label}: overtakes within 15 % of those measured`,
      expected: `${measured} (its model: ${hybrid})`,
      simulated: `${formatEstimate(ours, 1)} (${(100 * (ours.mean / measured - 1)).toFixed(0)} %)`,
      holds: Math.abs(ours.mean / measured - 1) <= TOLERANCE,
    })),
    {
      claim: "Without the field, every type is overtaken too often",
      expected: results.map(({ plain }) => plain.toFixed(0)).join(", "),
      simulated: results.map(({ oursPlain }) => formatEstimate(oursPlain, 0)).join(", "),
      holds: results.every(({ oursPlain, measured }) => oursPlain.mean > (1 + TOLERANCE) * measured),
    },
    {
      claim: `One person passes another more widely as n grows from ${ORDERS[0]} to ${ORDERS.at(-1)}`,
      expected: "wider",
      simulated: `${berths.map((berth) => berth.mean.toFixed(1)).join(", ")} m`,
      holds: isRising(berths.map((berth) => berth.mean)),
    },
    {
      claim: "No run jams",
      expected: "some of its runs jam",
      simulated: `${jams} of ${runs.length} jam`,
      holds: jams === 0,
    },
  ];
  const panels = plot([
    {
      title: "Overtakes in ten minutes",
      x: { label: "Type", names: ["visual", "manual", "motorized", "walker", "cane"] },
      y: { label: "Overtakes of one person", include: [0] },
      series: [
        { label: "Footfall", style: "dots", points: results.map(({ ours }, i) => [i, ours.mean, ours.margin]) },
        { label: "Measured", style: "dots", points: results.map(({ measured }, i) => [i, measured]) },
        {
          label: "Footfall without the field",
          style: "dots",
          points: results.map(({ oursPlain }, i) => [i, oursPlain.mean, oursPlain.margin]),
        },
      ],
    },
    {
      title: "One person passing another",
      x: { label: "Order n" },
      y: { label: "Distance when level, m", include: [0] },
      series: [{ label: "Footfall", points: berths.map((berth, i) => [ORDERS[i], berth.mean, berth.margin]) }],
    },
  ]);
  return {
    title: "Stuart et al. 2018",
    method: `Seeds 1 to ${seedCount}, which were not used for fitting; at most 3 of them without the field.`,
    claims,
    plots: { "stuart.svg": panels },
  };
}
