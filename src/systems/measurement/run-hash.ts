import { absorb, toHex } from "../../base/math/hash.ts";
import { defineState } from "../../ecs/resource.ts";
import type { World } from "../../ecs/world.ts";

const fingerprint = defineState("fingerprint", () => ({ words: new Int32Array(2) }));

const number = new Float64Array(1);
const halves = new Int32Array(number.buffer);

function fold(value: number): number {
  number[0] = value;
  return halves[0] ^ Math.imul(halves[1], 0x9e3779b1);
}

/** Adds every bit of everyone's position to the hash of the run. */
export function recordStep(world: World): void {
  const { x, y, z } = world.components.Position;
  const { ids, count } = world.people;
  const { words } = world.use(fingerprint);
  absorb(words, count);
  for (let k = 0; k < count; k++) {
    const person = ids[k];
    absorb(
      words,
      fold(x[person]) ^ Math.imul(fold(y[person]), 0x85ebca6b) ^ Math.imul(fold(z[person] + person), 0xc2b2ae35),
    );
  }
}

export function hashOf(world: World): string {
  return toHex(world.use(fingerprint).words);
}
