/** The abstract of Guo et al. 2016: a walker goes round two blocks, or through the narrow gap between them. */
import type { Point } from "../../base/math/geometry.ts";
import { RandomStream } from "../../base/math/random.ts";
import type { Level } from "../../level/file/schema.ts";
import type { Panel } from "../../presentation/plot.ts";
import { mean } from "../statistics.ts";
import type { Lab } from "../trials.ts";
import type { Passage } from "./observers.ts";
import { type Experiment, type Mechanism, type Paper, switchOf, type Test } from "./paper.ts";

/** At p = 0 and 1 one term of eq. 3 drops out and ties decide, so the paper's claims are tested in between. */
const RELUCTANT = 0.1;
const WILLING = 0.9;

const FULL = {
  weights: [0, RELUCTANT, 0.3, 0.5, 0.7, WILLING],
  widths: [0.5, 0.75, 1, 1.25, 1.5, 2.5],
  distances: [2, 3, 4, 5, 7],
};
const QUICK = { weights: [0, RELUCTANT, 0.5, WILLING], widths: [0.5, 1.5, 2.5], distances: [2, 7] };

/** The way round wider blocks than this is so far off the aim that eq. 1 prefers walking up to them. */
const WIDEST_SEEN_ROUND = 1.5;

/** The walker starts this far to each side of the gap's axis, so that neither way round is a tie. */
const OFFSET = { least: 0.1, most: 0.2 };

const VARIABLE_BODY = switchOf("variable-body");
const COST: Mechanism = { name: "the cost of shrinking", params: { "variable-body": { strength: 0 } } };
const DETOUR: Mechanism = { name: "the detour", params: { navigation: { detourAfter: 0 } } };

interface Setting {
  weight: number;
  width: number;
  distance: number;
  offset: number;
}

type Case = Setting & Passage;

async function walk(lab: Lab, level: Level, setting: Setting, seed: number): Promise<Case> {
  const { weight, width, distance, offset } = setting;
  const [{ from, to }] = level.lines ?? [];
  const widen = ([x, y]: Point): [number, number] => [x, Math.abs(y) > to[1] ? Math.sign(y) * (to[1] + width) : y];
  const scene: Level = {
    ...level,
    floors: level.floors.map((floor) => ({
      ...floor,
      obstacles: floor.obstacles?.map((block) => ({ ...block, polygon: block.polygon.map(widen) })),
    })),
    crowds: level.crowds?.map((crowd) => ({ ...crowd, positions: [[from[0] - distance, offset]] })),
  };
  const [passage] = await lab.observe(scene, { params: { "variable-body": { weight } } }, [seed], "passage", from[0]);
  return { ...setting, ...passage };
}

function shareOf(cases: Case[], counts: (each: Case) => boolean): number {
  return mean(cases.map((each) => Number(counts(each))));
}

function percentages(shares: number[]): string {
  return `${shares.map((share) => (100 * share).toFixed(0)).join(", ")} %`;
}

function always(cases: Case[], counts: (each: Case) => boolean): Pick<Test, "simulated" | "holds"> {
  const share = shareOf(cases, counts);
  return { simulated: `${percentages([share])} of ${cases.length} runs`, holds: share === 1 };
}

/** Whether the share that goes through never falls, and ends higher, along some values of one factor. */
function moreGoThrough(cases: Case[], factor: keyof Setting, values: number[]): Pick<Test, "simulated" | "holds"> {
  const shares = values.map((value) =>
    shareOf(
      cases.filter((each) => each[factor] === value),
      ({ outcome }) => outcome === "through",
    ),
  );
  return {
    simulated: `${percentages(shares)} through, at ${values.join(", ")} m`,
    holds: shares.every((share, i) => i === 0 || share >= shares[i - 1]) && shares[shares.length - 1] > shares[0],
  };
}

function labelOf({ outcome, hasStopped }: Case): string {
  return outcome === "round" && hasStopped ? "round, after standing" : outcome;
}

function mapsOf(cases: Case[], { weights, widths, distances }: typeof FULL): Panel[] {
  const labels = [...new Set(["through", "round", ...cases.map(labelOf)])];
  return weights.map((weight) => ({
    title: `p = ${weight}`,
    x: { label: "Width of each block, m", names: widths.map(String) },
    y: { label: "Start, m from the gap", names: distances.map(String) },
    series: labels.map((label) => ({
      label,
      style: "squares",
      points: cases
        .filter((each) => each.weight === weight && labelOf(each) === label)
        .map(({ width, distance }) => [widths.indexOf(width), distances.indexOf(distance)]),
    })),
  }));
}

const blocks: Experiment = async (lab, plan) => {
  const level = lab.level("papers/guo-blocks");
  const grid = plan.isQuick ? QUICK : FULL;
  const { weights, widths, distances } = grid;
  const starts = plan.seeds(2, 2).map((seed, i) => {
    const offset = new RandomStream(seed, "start").between(OFFSET.least, OFFSET.most, 1);
    return { seed, offset: i % 2 === 0 ? offset : -offset };
  });
  const all = await Promise.all(
    starts.flatMap(({ seed, offset }) =>
      weights.flatMap((weight) =>
        widths.flatMap((width) =>
          distances.map((distance) => walk(lab, level, { weight, width, distance, offset }, seed)),
        ),
      ),
    ),
  );
  const weighed = all.filter(({ weight }) => weight > 0);
  const reluctant = all.filter(({ weight, width }) => weight === RELUCTANT && width <= WIDEST_SEEN_ROUND);
  const goesRound = ({ outcome, hasStopped }: Case): boolean => outcome === "round" && !hasStopped;
  const tests: Test[] = [
    {
      claim: `Someone reluctant to shrink (p = ${RELUCTANT}) goes round blocks of up to ${WIDEST_SEEN_ROUND} m, without stopping`,
      source: "abstract, sentence 5",
      expected: "round",
      ...always(reluctant, goesRound),
      mechanism: COST,
    },
    {
      claim: `Someone who minds little (p = ${WILLING}) goes through`,
      source: "abstract, sentence 6",
      expected: "through",
      ...always(
        all.filter(({ weight }) => weight === WILLING),
        ({ outcome }) => outcome === "through",
      ),
      mechanism: VARIABLE_BODY,
    },
    {
      claim: "The choice changes with block width",
      source: "abstract, sentence 7",
      expected: "it changes",
      ...moreGoThrough(weighed, "width", widths),
      mechanism: VARIABLE_BODY,
    },
    {
      claim: "The choice changes with the starting place",
      source: "abstract, sentence 7",
      expected: "it changes",
      ...moreGoThrough(weighed, "distance", distances.toReversed()),
      mechanism: VARIABLE_BODY,
    },
    {
      claim: "The reluctant walker takes the nearer way round, so no tie decides",
      expected: "always",
      ...always(reluctant, (each) => goesRound(each) && each.side === Math.sign(each.offset)),
      mechanism: switchOf("heuristic"),
    },
    {
      claim: "Nobody stands before the blocks for good, at any p",
      expected: "all arrive",
      ...always(all, ({ outcome }) => outcome !== "neither"),
      mechanism: DETOUR,
    },
  ];
  return {
    tests,
    panels: mapsOf(
      all.filter(({ offset }) => offset === starts[0].offset),
      grid,
    ),
  };
};

export const guo: Paper = {
  title: "Guo et al. 2016",
  method:
    "One walker, over a grid of p, block widths and starting distances. A seed sets how far off the axis they start.",
  file: "guo.svg",
  experiments: [blocks],
};
