/** The automaton's moves, and how often it makes them. */
import { defineColumns } from "../../../ecs/resource.ts";
import type { World } from "../../../ecs/world.ts";

/** A parameter of `lattice`. */
export const TICK = {
  default: 0.4,
  min: 0.1,
  max: 2,
  unit: "s",
  meaning: "The time in which everyone moves by one cell of 0.5 m.",
};

export function stepsInTick(world: World): number {
  return world.stepsIn(world.settings.params.lattice.tick as number);
}

/**
 * The cell that each person is in and the one that they go to, both counted from 1 with 0 for none, and the direction
 * that they chose. `nearest` is the least distance that they have had from `goal`, which is counted from 1 too.
 */
export const moves = defineColumns("lattice moves", {
  from: Int32Array,
  to: Int32Array,
  direction: Int32Array,
  goal: Int32Array,
  nearest: Int32Array,
  dithers: Uint8Array,
  waits: Uint8Array,
  hasFailed: Uint8Array,
  vx: Float64Array,
  vy: Float64Array,
});
