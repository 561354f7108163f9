import type { Engine } from "../simulation/simulation.ts";

/** Steps to the end, calling `sample` about every `interval` seconds. */
export function every(engine: Engine, interval: number, sample: () => void): void {
  for (const steps = engine.world.stepsIn(interval); !engine.done; sample()) engine.step(steps);
}
