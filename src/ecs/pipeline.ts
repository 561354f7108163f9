import { PHASES, type System } from "./system.ts";
import type { World } from "./world.ts";

/** Runs the systems that are on, phase by phase, and times them. */
export class Pipeline {
  /** By phase; within a phase, in the order given. */
  readonly systems: readonly System[];
  /** The milliseconds that each system has taken so far. */
  readonly milliseconds: Float64Array;
  /** Called after each system that runs. */
  afterEach?: (system: System) => void;
  readonly #firstPush: number;
  readonly #firstObserve: number;

  constructor(systems: readonly System[]) {
    const rank = ({ phase }: System): number => PHASES.indexOf(phase);
    this.systems = systems.toSorted((a, b) => rank(a) - rank(b));
    this.milliseconds = new Float64Array(systems.length);
    this.#firstPush = systems.filter((system) => rank(system) < PHASES.indexOf("push")).length;
    this.#firstObserve = systems.filter(({ phase }) => phase !== "observe").length;
  }

  step(world: World): void {
    this.#run(world, 0, this.#firstPush);
    const substeps = this.#substeps(world);
    world.dt = world.step / substeps;
    for (world.substep = 0; world.substep < substeps; world.substep++)
      this.#run(world, this.#firstPush, this.#firstObserve);
    world.dt = world.step;
    // Observers see the time at which the positions that they read hold.
    world.steps++;
    this.#run(world, this.#firstObserve, this.systems.length);
  }

  #substeps(world: World): number {
    let longest = world.step;
    for (const system of this.systems) {
      if (system.longestStep && world.isOn(system.id))
        longest = Math.min(longest, system.longestStep(world.settings.params[system.id]));
    }
    return Math.ceil(world.step / longest - 1e-9);
  }

  #run(world: World, from: number, to: number): void {
    for (let index = from; index < to; index++) {
      const system = this.systems[index];
      if (!world.isOn(system.id)) continue;
      const start = performance.now();
      system.run(world, world.settings.params[system.id]);
      this.milliseconds[index] += performance.now() - start;
      this.afterEach?.(system);
    }
  }
}
