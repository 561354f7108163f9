import type { Venue } from "../level/venue/venue.ts";
import type { ParameterTable, SystemInfo, Values } from "./system-info.ts";
import type { World } from "./world.ts";

export interface System<P extends ParameterTable = ParameterTable> extends SystemInfo<P> {
  /** Loads what the system cannot run without. Awaited before the first step, whether it is on or not. */
  prepare?(): Promise<void>;
  /** What in a venue it cannot model, if anything. A simulation of that venue refuses to switch it on. */
  cannotModel?(venue: Venue): string | undefined;
  /** The longest sub-step, in seconds, at which it is stable. */
  longestStep?(params: Values<P>): number;
  run(world: World, params: Values<P>): void;
}

/** Gives `run` its parameters' types. */
export function defineSystem<P extends ParameterTable>(system: System<P>): System<P> {
  return system;
}
