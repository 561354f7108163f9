/** Stuart et al. 2018: its circuit, and §4.2, in which someone at 2 m/s comes up behind someone at 1 m/s. */
import type { Level } from "../../level/file/schema.ts";
import type { Panel } from "../../presentation/plot.ts";
import { isRising } from "../statistics.ts";
import type { Experiment, Paper, Test } from "./paper.ts";
import { curves, FIELD, jams, ofOrder, tables } from "./stuart-circuit.ts";

const ORDERS = [1, 1.5, 2, 3, 4, 5];

/** The berth stops growing once the passer is at the wall. */
const WIDENING = ORDERS.filter((order) => order <= 2).length;

const BLOCKING = 4;

/** Near blocking is a pass that takes at least this many times as long as at the lowest order. */
const NEARLY_BLOCKED = 3;

/** The share of its width that the narrower corridor keeps. */
const NARROWER = 0.8;

/** The corridor lies about y = 0. */
function narrowed(level: Level): Level {
  const floors = level.floors.map((floor) => ({
    ...floor,
    walkable: floor.walkable.map((outline) => outline.map(([x, y]): [number, number] => [x, NARROWER * y])),
  }));
  return { ...level, floors };
}

/** Nothing in it is drawn at random, so one seed does. */
const passing: Experiment = async (lab, plan) => {
  const level = lab.level("papers/stuart-passing");
  const pass = async (scene: Level, order: number): Promise<{ seconds: number; berth: number }> => {
    const model = ofOrder("motorized-wheelchair", order);
    const [result] = await lab.observe(scene, model, plan.seeds(1, 1).slice(0, 1), "passing");
    return result ?? { seconds: NaN, berth: NaN };
  };
  const [narrow, ...passes] = await Promise.all([
    pass(narrowed(level), BLOCKING),
    ...ORDERS.map((order) => pass(level, order)),
  ]);
  const berths = passes.slice(0, WIDENING).map(({ berth }) => berth);
  const times = passes.slice(0, ORDERS.indexOf(BLOCKING) + 1).map(({ seconds }) => seconds);
  const tests: Test[] = [
    {
      claim: `One person passes another more widely as n goes through ${ORDERS.slice(0, WIDENING).join(", ")}`,
      source: "Fig. 4",
      expected: "from 2 to 3, in what it calls feet",
      simulated: `${berths.map((berth) => berth.toFixed(1)).join(", ")} m`,
      holds: isRising(berths),
      mechanism: FIELD,
    },
    {
      claim: `The pass takes longer as n rises, and is nearly blocked at ${BLOCKING}`,
      source: "Fig. 4",
      expected: "barely passes",
      simulated: `${times.map((seconds) => seconds.toFixed(0)).join(", ")} s`,
      holds: isRising(times) && times[times.length - 1] >= NEARLY_BLOCKED * times[0],
      mechanism: FIELD,
    },
    {
      claim: `At n = ${BLOCKING}, in a corridor ${NARROWER} times as wide, the faster must follow`,
      source: "§4.2",
      expected: "no pass",
      simulated: Number.isNaN(narrow.seconds) ? "no pass" : `passes after ${narrow.seconds.toFixed(0)} s`,
      holds: Number.isNaN(narrow.seconds),
      mechanism: FIELD,
    },
  ];
  const panel = (title: string, label: string, key: "seconds" | "berth"): Panel => ({
    title,
    x: { label: "Order n; a pass that never happens has no point", include: ORDERS },
    y: { label, include: [0] },
    series: [{ label: "One person passing another", points: passes.map((each, i) => [ORDERS[i], each[key]]) }],
  });
  return {
    tests,
    panels: [
      panel("The berth (Fig. 4)", "Distance when level, m", "berth"),
      panel("The time to pass (Fig. 4)", "Seconds", "seconds"),
    ],
  };
};

export const stuart: Paper = {
  title: "Stuart et al. 2018",
  method: "Overtakes are of one person in ten minutes, less those that were undone.",
  file: "stuart.svg",
  experiments: [passing, curves, tables, jams],
};
