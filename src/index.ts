/** The public API. Everything exported here keeps working in later releases. */
export { defineColumns, defineRandom } from "./ecs/resource.ts";
export { defineSystem, type System } from "./ecs/system.ts";
export { InputError, type Problem } from "./base/problems.ts";
export type { Level } from "./level/file/schema.ts";
export { checkLevel, type CheckResult, loadLevel } from "./simulation/checking/check.ts";
export {
  type Checkpoint,
  createSimulation,
  type Person,
  type Simulation,
  type SimulationOptions,
} from "./simulation/simulation.ts";
export type { Summary } from "./simulation/summary/summary.ts";
