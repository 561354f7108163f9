import { formatCount } from "../base/problems.ts";
import type { Summary } from "../simulation/summary/summary.ts";

/** Empty if nobody was kept out. */
export function waitToEnterText({ waitToEnter: { people, meanSeconds, longestSeconds } }: Summary): string {
  if (people === 0) return "";
  const who = people === 1 ? "One person" : `${formatCount(people)} people`;
  return `${who} had to wait to enter, for up to ${longestSeconds.toFixed(1)} s. That adds ${meanSeconds.toFixed(1)} s to the mean time.`;
}
