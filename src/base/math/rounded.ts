/** To three decimals: coordinates count to the millimetre, and results are given so. */
export function rounded(value: number): number {
  return Math.round(value * 1000) / 1000;
}

/** A point as a level holds it. Adding 0 turns −0, which JSON cannot say, into 0. */
export function corner([x, y]: readonly [number, number]): [number, number] {
  return [rounded(x) + 0, rounded(y) + 0];
}
