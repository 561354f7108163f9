import { defineState } from "../ecs/resource.ts";
import type { World } from "../ecs/world.ts";
import { absorb, toHex } from "../math/hash.ts";

const fingerprint = defineState("fingerprint", () => ({ words: new Int32Array(2) }));

const number = new Float64Array(1);
const halves = new Int32Array(number.buffer);

function absorbNumber(words: Int32Array, value: number): void {
  number[0] = value;
  absorb(words, halves[0] ^ Math.imul(halves[1], 0x9e3779b1));
}

/** Adds every bit of everyone's position to the hash of the run. */
export function recordStep(world: World): void {
  const { x, y, z } = world.components.Position;
  const { ids, count } = world.people;
  const { words } = world.use(fingerprint);
  absorb(words, count);
  for (let k = 0; k < count; k++) {
    absorbNumber(words, x[ids[k]]);
    absorbNumber(words, y[ids[k]]);
    absorbNumber(words, z[ids[k]] + ids[k]);
  }
}

export function hashOf(world: World): string {
  return toHex(world.use(fingerprint).words);
}
