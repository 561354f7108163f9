import { expect, test } from "vitest";
import { bestFor, foldsOf, paramsAt } from "../../src/analysis/fitting/fit.ts";
import { RANGES } from "../../src/analysis/fitting/ranges.ts";
import { fitSurface, minimize } from "../../src/analysis/fitting/surface.ts";
import { MEASURED } from "../../src/analysis/validation/measured.ts";
import { BUILT_IN } from "../../src/simulation/registry.ts";

const steps = Array.from({ length: 15 }, (_, i) => i / 7 - 1);
const settings = steps.flatMap((x) => steps.map((y) => [x, y]));

test("a surface recovers a known function, and its least point is found", () => {
  const surface = fitSurface(
    settings,
    settings.map(([x, y]) => 1 + 2 * x + (y - 0.3) ** 2),
  );
  expect(surface([0.5, 0.3])).toBeCloseTo(2, 1);
  expect(minimize(2, surface)).toEqual([expect.closeTo(-1, 2), expect.closeTo(0.33, 1)]);
});

test("a fit heeds only the experiments that it is given", () => {
  const samples: any = settings.map((setting) => ({
    setting,
    figures: [
      { name: "one", error: setting[0] - 0.5 },
      { name: "other", error: setting[1] + 0.5 },
    ].map((figure) => ({ ...figure, error: 0.3 * figure.error })),
  }));
  expect(bestFor(samples, ["one"])).toEqual([expect.closeTo(0.5, 1), 0]);
  expect(paramsAt([["a", "b", 2, 4]], [0.5])).toEqual({ a: { b: 3.5 } });
});

test("every experiment is left out exactly once", () => {
  expect(foldsOf(Object.keys(MEASURED)).flat().toSorted()).toEqual(Object.keys(MEASURED).toSorted());
});

test.each(RANGES)("the default of %s.%s lies in the range that is searched", (system, name, low, high) => {
  const { default: value } = BUILT_IN.systems.find(({ id }) => id === system).params[name];
  expect(value).toBeGreaterThanOrEqual(low);
  expect(value).toBeLessThanOrEqual(high);
});
