/** The public API. Everything exported here keeps working in later releases. */
export type { Comparison } from "./analysis/compare/comparison.ts";
export { compare, type CompareOptions, type VariantOptions } from "./api/compare.ts";
export { createSimulation, type SimulationOptions } from "./api/create-simulation.ts";
export { defineColumns, defineComponent, defineRandom } from "./api/define.ts";
export { checkLevel, loadLevel } from "./api/levels.ts";
export { portable } from "./api/portable.ts";
export { InputError, type Problem } from "./base/problems.ts";
export { defineFeature, type Feature } from "./ecs/feature.ts";
export { defineSystem, type System } from "./ecs/system.ts";
export type { Level } from "./level/file/schema.ts";
export type { CheckResult } from "./simulation/checking/check.ts";
export type { Checkpoint, Person, Simulation } from "./simulation/interface.ts";
export type { Summary } from "./simulation/summary/summary.ts";
