import { clamp } from "../../../base/math/portable.ts";

/**
 * The level to which excitement tends, as a share of E_m, at a share v/v⁰ of the wanted speed. Shuaib et al.
 * 2013, §2.
 */
export function frustration(speedShare: number): number {
  return clamp(1 - speedShare, 0, 1);
}
