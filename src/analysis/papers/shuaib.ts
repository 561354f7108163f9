/** The four scenarios of Shuaib et al. 2013, §6, on a walkway where individuals come upon two slow groups. */
import { overlaid } from "../../ecs/settings.ts";
import type { Level, Model } from "../../level/file/schema.ts";
import { type Panel, plot } from "../../presentation/plot.ts";
import { formatEstimate, isAboveZero, isBelowZero, mean, pairedDifference } from "../statistics.ts";
import type { Lab } from "../trials.ts";
import { figuresOf } from "../validation/figures.ts";
import { type Experiment, type Mechanism, type Paper, type Plan, seriesOf, switchOf, type Test } from "./paper.ts";

/** t₀ of eq. 18: everyone starts from rest, and is up to speed by then. */
const WARM_UP = 3;

/** Table 1 sets the radius of perception through B. The rectangles begin at that radius, and keep their size. */
function perceiving(metres: number, repulsionRange: number): Model {
  return { params: { perception: { range: metres, outlookStart: metres }, "social-force": { range: repulsionRange } } };
}

const SCENARIOS = {
  plain: { systems: { investigation: false, prediction: false } },
  investigation: { systems: { prediction: false } },
  "2 m": {},
  "4 m": perceiving(4, 0.4),
} satisfies Record<string, Model>;

const [PLAIN, INVESTIGATION, NEAR, FAR] = [0, 1, 2, 3];

const INVESTIGATING = switchOf("investigation");
const PREDICTING = switchOf("prediction");
const WIDE_VIEW: Mechanism = { name: "the wider perception", ...perceiving(2, 0.25) };

/** For each scenario, a value for each seed. */
async function runScenarios(
  lab: Lab,
  level: Level,
  model: Model,
  seeds: number[],
): Promise<Record<"efficiency" | "wake", number[][]>> {
  const runs = await Promise.all(
    Object.values(SCENARIOS).map((scenario) =>
      lab.observe(level, overlaid(model, scenario), seeds, "walkway", WARM_UP),
    ),
  );
  return {
    efficiency: runs.map((results) => results.map((result) => result.efficiency)),
    wake: runs.map((results) => results.map((result) => result.wake)),
  };
}

function compared(
  values: number[][],
  one: number,
  other: number,
  expected: "higher" | "lower",
): Pick<Test, "expected" | "simulated" | "holds"> {
  const difference = pairedDifference(values[one], values[other]);
  return {
    expected,
    simulated: `${mean(values[one]).toFixed(4)} against ${mean(values[other]).toFixed(4)}: ${formatEstimate(difference, 4)}`,
    holds: expected === "higher" ? isAboveZero(difference) : isBelowZero(difference),
  };
}

function panelOf(title: string, label: string, values: number[][]): Panel {
  return {
    title,
    x: { label: "Scenario: the last two predict, with this perception", names: Object.keys(SCENARIOS) },
    y: { label },
    series: [{ ...seriesOf("", [...values.keys()], values), style: "dots" }],
  };
}

type Comparison = [
  measure: "efficiency" | "wake",
  what: string,
  source: string,
  one: number,
  other: number,
  mechanism: Mechanism,
];

const COMPARISONS: Comparison[] = [
  ["efficiency", "prediction against the plain model", "Fig. 6", NEAR, PLAIN, INVESTIGATING],
  ["efficiency", "prediction against investigation alone", "Fig. 6", NEAR, INVESTIGATION, PREDICTING],
  ["wake", "investigation against the plain model", "Fig. 5a and b", INVESTIGATION, PLAIN, INVESTIGATING],
  ["wake", "prediction against investigation alone", "Fig. 5b and c", NEAR, INVESTIGATION, PREDICTING],
  ["efficiency", "4 m of perception against 2 m", "Fig. 6", FAR, NEAR, WIDE_VIEW],
  ["wake", "4 m of perception against 2 m", "Fig. 5c and d", FAR, NEAR, WIDE_VIEW],
];

const MEASURES = {
  efficiency: { label: "Efficiency of motion", expected: "higher" },
  wake: { label: "Density behind the groups", expected: "lower" },
} as const;

const walkway: Experiment = async (lab, plan) => {
  const values = await runScenarios(lab, lab.level("papers/shuaib-walkway"), {}, plan.seeds(32, 4));
  const { efficiency, wake } = values;
  const tests = COMPARISONS.map(([measure, what, source, one, other, mechanism]): Test => ({
    claim: `${MEASURES[measure].label}: ${what}`,
    source,
    ...compared(values[measure], one, other, MEASURES[measure].expected),
    mechanism,
  }));
  return {
    // What the wider perception changes is too small for a few seeds.
    tests: tests.filter(({ mechanism }) => !plan.isQuick || mechanism !== WIDE_VIEW),
    panels: [
      panelOf("Efficiency of motion (Fig. 6)", "Share of the first wanted speed", efficiency),
      panelOf("Behind the groups (Fig. 5)", "People per m²", wake),
    ],
  };
};

const CHANNELS = ["channel-090", "channel-120", "channel-200"];
const FLOW_TOLERANCE = 0.3;
const FROM_BEHIND: Mechanism = { name: "repulsion from behind", params: { "social-force": { behindShare: 0 } } };

const doors: Experiment = async (lab, plan) => {
  if (plan.isQuick) return { tests: [], panels: [] };
  const figures = await Promise.all(
    CHANNELS.map(async (name) => {
      const runs = await lab.observe(
        lab.level(`experiments/${name}`),
        { preset: "shuaib" },
        plan.seeds(3, 1),
        "experiment",
      );
      return figuresOf(name, runs)[0];
    }),
  );
  const test: Test = {
    claim: `Flows through channels of 0.9, 1.2 and 2 m are within ${100 * FLOW_TOLERANCE} % of those measured`,
    expected: `${figures.map(({ measured }) => measured).join(", ")} a second`,
    simulated: figures.map(({ simulated }) => formatEstimate(simulated, 2)).join(", "),
    holds: figures.every(({ error }) => Math.abs(error) <= FLOW_TOLERANCE),
    mechanism: FROM_BEHIND,
  };
  return { tests: [test], panels: [] };
};

const HEAD_COUNTS = [10, 25, 40, 60, 100];
const BEHIND_SHARES = [0, 0.1, 0.25, 0.5, 1];

/** The three comparisons of Fig. 6, by the scenarios whose mean efficiency should be higher and lower. */
const ORDERINGS: [title: string, pairs: [higher: number, lower: number][]][] = [
  ["Prediction above the plain model", [[NEAR, PLAIN]]],
  ["Prediction above investigation alone", [[NEAR, INVESTIGATION]]],
  ["4 m above 2 m", [[FAR, NEAR]]],
];

/** Over which numbers of individuals, and which λ, the paper's ordering holds. The paper gives neither. */
async function orderingMap(lab: Lab, plan: Plan): Promise<string> {
  const level = lab.level("papers/shuaib-walkway");
  const [heads, shares] = plan.isQuick ? [[25], [0, 1]] : [HEAD_COUNTS, BEHIND_SHARES];
  const cells = await Promise.all(
    heads.flatMap((count, column) =>
      shares.map(async (behindShare, row) => {
        const crowds = level.crowds?.map((crowd) => (crowd.party ? crowd : { ...crowd, count }));
        const model = { params: { "social-force": { behindShare } } };
        const { efficiency } = await runScenarios(lab, { ...level, crowds }, model, plan.seeds(16, 2));
        return { point: [column, row] as const, efficiency };
      }),
    ),
  );
  const panels = [["The whole ordering of Fig. 6", ORDERINGS.flatMap(([, pairs]) => pairs)] as const, ...ORDERINGS].map(
    ([title, pairs]): Panel => {
      const verdictOn = (efficiency: number[][]): string => {
        const differences = pairs.map(([higher, lower]) => pairedDifference(efficiency[higher], efficiency[lower]));
        if (differences.every(isAboveZero)) return "holds";
        return differences.some(isBelowZero) ? "is reversed" : "is within the noise";
      };
      return {
        title,
        x: { label: "Individuals", names: heads.map(String) },
        y: { label: "λ", names: shares.map(String) },
        series: ["holds", "is reversed", "is within the noise"].map((label) => ({
          label,
          style: "squares",
          points: cells.filter(({ efficiency }) => verdictOn(efficiency) === label).map(({ point }) => point),
        })),
      };
    },
  );
  return plot(panels);
}

export const shuaib: Paper = {
  title: "Shuaib et al. 2013",
  method: "A comparison holds if the interval of its paired difference lies on the paper's side of 0.",
  file: "shuaib.svg",
  experiments: [walkway, doors],
  maps: { "shuaib-ordering.svg": orderingMap },
};
