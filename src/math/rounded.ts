/** To three decimals: coordinates count to the millimetre, and results are given so. */
export function rounded(value: number): number {
  return Math.round(value * 1000) / 1000;
}
