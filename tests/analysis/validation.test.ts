import { expect, test } from "vitest";
import { weidmann } from "../../src/analysis/validation/scenes.ts";
import { footfall } from "../support/files.ts";

test("Weidmann's curve has the values worked out by hand", () => {
  expect([1, 2, 5.4].map(weidmann)).toEqual([expect.closeTo(1.058, 3), expect.closeTo(0.606, 3), 0]);
});

test("the quick validation holds", () => {
  const { status, stdout } = footfall("validate", "--quick", "--seeds", 2, "--json", "--workers", 1);
  expect(
    JSON.parse(stdout)
      .studies.flatMap(({ claims }) => claims)
      .filter(({ holds }) => !holds),
  ).toEqual([]);
  expect(status).toBe(0);
});

test("validate exits with 1 for a model that misses", () => {
  const { status, stdout } = footfall(
    "validate",
    "experiments",
    "--quick",
    "--seeds",
    2,
    "--preset",
    "mandar",
    "--workers",
    1,
  );
  expect([status, stdout]).toEqual([1, expect.stringMatching(/FAILS +gate-050: flow/)]);
});
