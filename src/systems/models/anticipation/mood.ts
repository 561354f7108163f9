import { clamp } from "../../../base/math/portable.ts";
import { defineComponent } from "../../../ecs/columns.ts";

/** Excitement felt and foreseen, from 0 to 1. */
export const Mood = defineComponent("Mood", { excitement: Float64Array, foreseen: Float64Array });

/** On those who have the trait of predicting. */
export const Predicts = defineComponent("Predicts", {});

/**
 * The level to which excitement tends, as a share of E_m, at a share v/v⁰ of the wanted speed. Shuaib et al.
 * 2013, §2.
 */
export function frustration(speedShare: number): number {
  return clamp(1 - speedShare, 0, 1);
}
