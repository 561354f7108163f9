import FlatQueue from "flatqueue";
import { EAST, NORTH } from "./grid.ts";
import type { FieldWindow } from "./window.ts";

const queue = new FlatQueue();
let scratch = new Uint8Array(0);

/**
 * Spreads the costs at some slots of a field over all that they connect to, by fast marching (Sethian 1996).
 * `strides` has what a step costs by a node's clearance, and `deterrence` the share that a crowd adds at each slot.
 */
export function march(
  { sides, clearance, offsets }: FieldWindow,
  field: Float32Array,
  starts: readonly number[],
  strides: Float32Array,
  deterrence?: Float32Array,
): void {
  if (scratch.length < field.length) scratch = new Uint8Array(field.length);
  const settled = scratch.fill(0, 0, field.length);
  for (const slot of starts) queue.push(slot, field[slot]);
  for (let slot = queue.pop(); slot !== undefined; slot = queue.pop()) {
    if (settled[slot]) continue;
    settled[slot] = 1;
    const here = field[slot];
    for (let side = 0; side < 4; side++) {
      const next = slot + offsets[side];
      if (!(sides[slot] & (1 << side)) || settled[next]) continue;
      const aside = side < NORTH ? NORTH : EAST;
      const open = sides[next] >> aside;
      const left = next + offsets[aside];
      const right = next - offsets[aside];
      let across = open & 1 && settled[left] ? field[left] : Infinity;
      if (open & 2 && settled[right] && field[right] < across) across = field[right];
      const stride = strides[clearance[next]] * (deterrence ? 1 + deterrence[next] : 1);
      const lead = here - across;
      const cost = Math.fround(
        Math.abs(lead) < stride ? (here + across + Math.sqrt(2 * stride * stride - lead * lead)) / 2 : here + stride,
      );
      if (cost >= field[next]) continue;
      field[next] = cost;
      queue.push(next, cost);
    }
  }
}
