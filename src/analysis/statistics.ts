import { atan2, cos, sin } from "../base/math/portable.ts";

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** Of a sample, with n − 1. */
export function deviation(values: readonly number[]): number {
  const centre = mean(values);
  return Math.sqrt(values.reduce((sum, value) => sum + (value - centre) * (value - centre), 0) / (values.length - 1));
}

/** P(|T| < t) for Student's distribution, by its finite series for whole degrees of freedom. */
function centralShare(t: number, freedom: number): number {
  const angle = atan2(t, Math.sqrt(freedom));
  const isOdd = freedom % 2 === 1;
  let sum = 0;
  for (let power = isOdd ? 1 : 0, term = isOdd ? cos(angle) : 1; power <= freedom - 2; power += 2) {
    sum += term;
    term *= (cos(angle) * cos(angle) * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + sin(angle) * sum) : sin(angle) * sum;
}

/** The t within which 95 % of Student's distribution lies. */
export function criticalT(freedom: number): number {
  let [low, high] = [1, 13];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (centralShare(middle, freedom) < 0.95) low = middle;
    else high = middle;
  }
  return low;
}

/** A mean, with half the width of its 95 % confidence interval: Infinity from a single value. */
export interface Estimate {
  mean: number;
  margin: number;
}

export function estimate(values: readonly number[]): Estimate {
  const count = values.length;
  return {
    mean: mean(values),
    margin: count > 1 ? (criticalT(count - 1) * deviation(values)) / Math.sqrt(count) : Infinity,
  };
}

/** Of `after` less `before`, seed by seed. */
export function pairedDifference(after: readonly number[], before: readonly number[]): Estimate {
  return estimate(after.map((value, i) => value - before[i]));
}

/** Whether each value is above the one before. A NaN makes it false. */
export function isRising(values: readonly number[]): boolean {
  return values.every((value, i) => (i === 0 ? !Number.isNaN(value) : value > values[i - 1]));
}

export function isAboveZero({ mean: centre, margin }: Estimate): boolean {
  return centre - margin > 0;
}

export function isBelowZero({ mean: centre, margin }: Estimate): boolean {
  return centre + margin < 0;
}

export function formatEstimate({ mean: centre, margin }: Estimate, digits: number): string {
  if (Number.isNaN(centre)) return "–";
  return margin < Infinity ? `${centre.toFixed(digits)} ± ${margin.toFixed(digits)}` : centre.toFixed(digits);
}

/** The least-squares line through points. */
export function fitLine(points: readonly (readonly [number, number])[]): { slope: number; intercept: number } {
  const [x, y] = [mean(points.map((point) => point[0])), mean(points.map((point) => point[1]))];
  const slope =
    mean(points.map((point) => (point[0] - x) * (point[1] - y))) /
    mean(points.map((point) => (point[0] - x) * (point[0] - x)));
  return { slope, intercept: y - slope * x };
}
