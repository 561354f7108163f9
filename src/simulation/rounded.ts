/** To three decimals, as results are given. */
export function rounded(value: number): number {
  return Math.round(value * 1000) / 1000;
}
