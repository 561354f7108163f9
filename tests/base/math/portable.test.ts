import * as fc from "fast-check";
import { expect, test } from "vitest";
import { atan2, cos, exp, log, pow, sin } from "../../../src/base/math/portable.ts";
import { RandomStream } from "../../../src/base/math/random.ts";
import { mean } from "../../support/scenes.ts";

const between = (min, max) => fc.double({ min, max, noNaN: true });

test.each([
  ["exp", exp, Math.exp, [between(-700, 700)]],
  ["log", log, Math.log, [between(5e-324, 1e300)]],
  ["pow", pow, Math.pow, [between(1e-3, 100), between(-6, 6)]],
  ["sin", sin, Math.sin, [between(-1000, 1000)]],
  ["cos", cos, Math.cos, [between(-1000, 1000)]],
  ["atan2", atan2, Math.atan2, [between(1e-9, 50), between(-50, 50)]],
])("%s agrees with the engine's own to 13 digits", (_name, ours: any, theirs: any, inputs) => {
  const agrees = (args) => {
    expect(Math.abs(ours(...args) - theirs(...args))).toBeLessThanOrEqual(1e-13 * Math.abs(theirs(...args)) + 1e-18);
  };
  fc.assert(fc.property(fc.tuple(...inputs), agrees), { seed: 1, numRuns: 2000 });
});

test("the functions hold at their edges", () => {
  expect([exp(-1000), exp(1000), log(0), log(-1), pow(0, 2), pow(0, 0)]).toEqual([0, Infinity, -Infinity, NaN, 0, 1]);
  expect(atan2(-1, -1)).toBeCloseTo(-0.75 * Math.PI, 14);
});

test("draws have the moments of their distributions, and neighbouring people's are unrelated", () => {
  const random = new RandomStream(1, "test");
  const people = Array.from({ length: 40_000 }, (_, i) => i);
  expect(mean(people.map((i) => random.uniform(i)))).toBeCloseTo(0.5, 2);
  expect(mean(people.map((i) => random.uniform(i) * random.uniform(i + 1)))).toBeCloseTo(0.25, 2);
  expect(mean(people.map((i) => random.uniform(3, i) * random.uniform(3, i + 1)))).toBeCloseTo(0.25, 2);
  expect(mean(people.map((i) => random.normal(i) ** 2))).toBeCloseTo(1, 1);
});

test("a draw depends on the seed and on the purpose", () => {
  const draws = [
    new RandomStream(1, "a"),
    new RandomStream(2, "a"),
    new RandomStream(1, "b"),
    new RandomStream(1, "a"),
  ].map((stream) => stream.uniform(5));
  expect(new Set(draws).size).toBe(3);
});
