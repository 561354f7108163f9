import { hashText, scramble } from "./hash.ts";
import { cos, log } from "./portable.ts";

/**
 * Random numbers for one purpose. A draw depends only on the seed, the purpose, the person and the draw's
 * number, so streams have no state to save, and no system can disturb another's numbers.
 */
export class RandomStream {
  readonly #key: number;

  constructor(seed: number, purpose: string) {
    this.#key = scramble(scramble(seed) ^ hashText(purpose));
  }

  /** From 0 up to, but not including, 1. */
  uniform(person: number, draw = 0): number {
    const personKey = scramble(this.#key + Math.imul(person, 0x9e3779b9));
    return (scramble(scramble(personKey ^ draw) + personKey) >>> 0) / 0x1_0000_0000;
  }

  between(least: number, most: number, person: number, draw = 0): number {
    return least + (most - least) * this.uniform(person, draw);
  }

  /** Standard normal, by Box and Muller. */
  normal(person: number, draw = 0): number {
    const radius = Math.sqrt(-2 * log(1 - this.uniform(person, 2 * draw)));
    return radius * cos(2 * Math.PI * this.uniform(person, 2 * draw + 1));
  }
}
