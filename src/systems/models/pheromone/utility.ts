/** The potentials and the fuzzy utility of Mandar and Boulmakoul 2016. */
import {
  add,
  centroidX,
  divide,
  type Fuzzy,
  fuzzy,
  multiply,
  perceive,
  power,
  rank,
  set,
} from "../../../base/math/fuzzy.ts";
import { pow } from "../../../base/math/portable.ts";

/** Eq. 12. */
export function attractivePotential(gain: number, toGoal: number): number {
  return 0.5 * gain * toGoal * toGoal;
}

/** Eq. 16. With `goalPower` 0 it is Khatib's eq. 14; with 2, eq. 21. */
export function repulsivePotential(
  gain: number,
  toObstacle: number,
  reach: number,
  toGoal: number,
  goalPower: number,
): number {
  if (toObstacle > reach) return 0;
  const closeness = 1 / toObstacle - 1 / reach;
  return 0.5 * gain * closeness * closeness * pow(toGoal, goalPower);
}

export const utilityParams = {
  // α
  pheromonePower: { default: 1, min: 0, max: 5, unit: "", meaning: "The exponent of pheromone in a cell's utility." },
  // β
  desirabilityPower: {
    default: 1,
    min: 0,
    max: 5,
    unit: "",
    meaning: "The exponent of desirability in a cell's utility.",
  },
  fuzzyWidth: {
    default: 0,
    min: 0,
    max: 0.95,
    unit: "",
    meaning: "How uncertain perception is, as a share of the value perceived. At 0 it is exact.",
  },
};

interface UtilityRules {
  pheromonePower: number;
  desirabilityPower: number;
  fuzzyWidth: number;
}

/** Eq. 19 for one person's neighbouring cells. */
export class Utilities {
  count = 0;
  readonly options = Array.from({ length: 9 }, () => fuzzy());
  readonly #sum = fuzzy();
  readonly #factor = fuzzy();

  clear(): void {
    this.count = 0;
    set(this.#sum, 0, 0, 0, 0);
  }

  /** Adds a cell, and returns τ^α η^β for it. The draws, from −1 to 1, place the peaks that are perceived. */
  offer(rules: UtilityRules, pheromone: number, desirability: number, firstDraw: number, secondDraw: number): Fuzzy {
    const option = this.options[this.count++];
    const factor = this.#factor;
    power(option, perceive(option, pheromone, rules.fuzzyWidth, firstDraw), rules.pheromonePower);
    power(factor, perceive(factor, desirability, rules.fuzzyWidth, secondDraw), rules.desirabilityPower);
    add(this.#sum, this.#sum, multiply(option, option, factor));
    return option;
  }

  /** The rank of a cell's share. The sum is made crisp first, or its width would drown what was perceived. */
  rankOf(index: number): number {
    const total = centroidX(this.#sum);
    return rank(divide(this.#factor, this.options[index], set(this.#factor, total, total, total, total)));
  }
}
