import { clamp, exp } from "../../../base/math/portable.ts";
import { defineComponent } from "../../../ecs/columns.ts";
import type { Values } from "../../../ecs/system-info.ts";
import type { World } from "../../../ecs/world.ts";

/** These belong to `excitement`. */
export const moodParams = {
  // T
  riseTime: {
    default: 4.32,
    min: 0.1,
    max: 60,
    unit: "s",
    meaning: "How long excitement takes to build and to fade.",
  },
  // E_m
  hurry: {
    default: 0,
    min: 0,
    max: 1,
    unit: "",
    meaning: "The share by which full excitement raises the wanted speed.",
  },
};

export function moodRules(world: World): Values<typeof moodParams> {
  return world.settings.params.excitement as Values<typeof moodParams>;
}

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

/** The share of its distance from that level that excitement keeps from one decision to the next. */
export function keptShare(world: World): number {
  return exp(-(world.deciding.period * world.step) / moodRules(world).riseTime);
}

/** Excitement after a time in which the share `kept` of its distance from `level` remains. */
export function relaxed(excitement: number, level: number, kept: number): number {
  return Math.max(0, level + kept * (excitement - level));
}
