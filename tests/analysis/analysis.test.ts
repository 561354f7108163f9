import { expect, test } from "vitest";
import { fitOrder } from "../../src/analysis/calibration.ts";
import { criticalT, estimate } from "../../src/analysis/statistics.ts";
import { Lab } from "../../src/analysis/trials.ts";
import { plot } from "../../src/presentation/plot.ts";
import { footfall, saved } from "../support/files.ts";
import { scene, shipped } from "../support/scenes.ts";

test("critical values of t are those of the tables", () => {
  expect([1, 2, 5, 10, 29, 120].map(criticalT)).toEqual(
    [12.706, 4.303, 2.571, 2.228, 2.045, 1.98].map((value) => expect.closeTo(value, 3)),
  );
  expect(estimate([2, 4, 6])).toEqual({ mean: 4, margin: expect.closeTo(4.968, 3) });
});

test("text in a plot stays text", () => {
  expect(
    plot([
      {
        title: "<script>",
        x: { label: "x" },
        y: { label: "y" },
        series: [
          {
            label: "a & b",
            points: [
              [0, 1],
              [1, 2],
            ],
          },
        ],
      },
    ]),
  ).not.toMatch(/<script|a & b|NaN/);
});

test.each([
  ["rises", (order) => 4 * order * order, 2.5],
  ["falls", (order) => 100 / order / order, 2],
  ["rises, then falls", (order) => 34 - 9 * (order - 3.2) ** 2, 2.2],
])(
  "the calibrator finds the order where the count %s, and checks it on other seeds",
  async (_name, countAt, expected) => {
    const seedsByOrder: number[][] = [];
    const lab = new Lab(shipped, async ({ options }: any) => {
      seedsByOrder.push([options.seed, options.params.fopf.cane]);
      return {
        types: [{ type: "cane", overtaken: Math.max(0, countAt(options.params.fopf.cane) + Math.sin(options.seed)) }],
      };
    });
    const fit = await fitOrder(lab, {
      level: scene(),
      model: {},
      type: "cane",
      overtakes: 25,
      seeds: 8,
      orders: [1, 5],
    });
    expect(fit.order).toBeCloseTo(expected, 1);
    expect(seedsByOrder.filter(([seed]) => seed <= 8).map(([, order]) => order)).toEqual(Array(8).fill(fit.order));
  },
);

test("calibrate says when the level has nobody of the type", () => {
  expect(footfall("calibrate", saved(scene()), "--type", "cane", "--overtakes", 5, "--workers", 1)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('nobody of type "cane"'),
  });
});
