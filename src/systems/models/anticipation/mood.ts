import { clamp } from "../../../base/math/portable.ts";
import { defineComponent } from "../../../ecs/columns.ts";

/** Excitement felt and foreseen, as shares of E_m. */
export const Mood = defineComponent("Mood", { excitement: Float64Array, foreseen: Float64Array });

/** On those who have the trait of predicting. */
export const Predicts = defineComponent("Predicts", {});

/**
 * The level to which excitement tends, as a share of E_m, at a share v/v⁰ of the wanted speed. Shuaib et al. 2013, §2.
 * It is below 0 for someone whom `hurry` takes past v⁰, which is how their excitement comes to an end.
 */
export function frustration(speedShare: number, hurry: number): number {
  return clamp(1 - speedShare, -hurry, 1);
}

/** Excitement after a time in which the share `kept` of its distance from `level` remains. */
export function relaxed(excitement: number, level: number, kept: number): number {
  return Math.max(0, level + kept * (excitement - level));
}
