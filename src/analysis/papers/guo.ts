import type { Point } from "../../base/math/geometry.ts";
import type { Level } from "../../level/file/schema.ts";
import { plot } from "../../presentation/plot.ts";
import type { Findings } from "../claims.ts";
import { mean } from "../statistics.ts";
import type { Lab } from "../trials.ts";

const WEIGHTS = [0, 0.3, 0.5, 0.7, 0.9, 1];
const BLOCK_WIDTHS = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 2.5];
const DISTANCES = [2, 3, 4, 5, 6, 7];
const OUTCOMES = ["through", "round", "neither"] as const;

/** The shipped scene with other blocks, and the walker at another distance in front of the gap. */
function sceneWith(level: Level, blockWidth: number, distance: number): Level {
  const [{ from, to }] = level.lines ?? [];
  const widen = ([x, y]: Point): [number, number] => [x, Math.abs(y) > to[1] ? Math.sign(y) * (to[1] + blockWidth) : y];
  return {
    ...level,
    floors: level.floors.map((floor) => ({
      ...floor,
      obstacles: floor.obstacles?.map((block) => ({ ...block, polygon: block.polygon.map(widen) })),
    })),
    crowds: level.crowds?.map((crowd) => ({ ...crowd, positions: [[from[0] - distance, 0]] })),
  };
}

interface Case {
  weight: number;
  blockWidth: number;
  distance: number;
  outcome: (typeof OUTCOMES)[number];
}

/** The share, for each value of one factor, of the cases that go through. */
function shares(cases: Case[], factor: "weight" | "blockWidth" | "distance"): number[] {
  const values = [...new Set(cases.map((each) => each[factor]))];
  return values.map((value) =>
    mean(cases.filter((each) => each[factor] === value).map(({ outcome }) => (outcome === "through" ? 1 : 0))),
  );
}

function growsOverall(values: number[]): boolean {
  return values.every((value, i) => i === 0 || value >= values[i - 1]) && values[values.length - 1] > values[0];
}

function percentages(values: number[]): string {
  return `${values.map((value) => (100 * value).toFixed(0)).join(", ")} %`;
}

export async function guo(lab: Lab): Promise<Findings> {
  const level = lab.level("papers/guo-blocks");
  const settings = WEIGHTS.flatMap((weight) =>
    BLOCK_WIDTHS.flatMap((blockWidth) => DISTANCES.map((distance) => ({ weight, blockWidth, distance }))),
  );
  const cases = await Promise.all(
    settings.map(async (setting): Promise<Case> => {
      const options = { params: { "variable-body": { weight: setting.weight } } };
      const [{ people, lines }] = await lab.observe(
        sceneWith(level, setting.blockWidth, setting.distance),
        options,
        [1],
        "summary",
      );
      return { ...setting, outcome: people.exited === 0 ? "neither" : lines[0].count > 0 ? "through" : "round" };
    }),
  );
  const byWeight = shares(cases, "weight");
  const reluctant = cases.filter(({ weight }) => weight === 0);
  const roundShare = mean(reluctant.map(({ outcome }) => (outcome === "round" ? 1 : 0)));
  const [byWidth, byNearness] = [shares(cases, "blockWidth"), shares(cases, "distance").toReversed()];
  return {
    title: "Guo et al. 2016",
    method: `${cases.length} runs of one walker, each once, as only the walker's mass is drawn at random. Percentages are of runs that go through.`,
    claims: [
      {
        claim: "Someone who will not shrink (p = 0) goes round",
        expected: "round",
        simulated: `${percentages([roundShare])} round, ${percentages([byWeight[0]])} through`,
        holds: byWeight[0] === 0 && roundShare > 0.5,
      },
      {
        claim: "Someone who does not mind (p = 1) goes through",
        expected: "through",
        simulated: percentages(byWeight.slice(-1)),
        holds: byWeight.at(-1) === 1,
      },
      {
        claim: "More go through as p grows",
        expected: "rising",
        simulated: percentages(byWeight),
        holds: growsOverall(byWeight),
      },
      {
        claim: "The change-over moves with block width",
        expected: "it moves",
        simulated: `${percentages(byWidth)}, narrowest first`,
        holds: growsOverall(byWidth),
      },
      {
        claim: "The change-over moves with the starting place",
        expected: "it moves",
        simulated: `${percentages(byNearness)}, farthest first`,
        holds: growsOverall(byNearness),
      },
    ],
    plots: {
      "guo.svg": plot(
        WEIGHTS.map((weight) => ({
          title: `p = ${weight}`,
          x: { label: "Width of each block, m", names: BLOCK_WIDTHS.map(String) },
          y: { label: "Start, m from the gap", names: DISTANCES.map(String) },
          series: OUTCOMES.map((label) => ({
            label,
            style: "squares",
            points: cases
              .filter((each) => each.weight === weight && each.outcome === label)
              .map(({ blockWidth, distance }) => [BLOCK_WIDTHS.indexOf(blockWidth), DISTANCES.indexOf(distance)]),
          })),
        })),
      ),
    },
  };
}
