import type { Venue } from "../level/venue/venue.ts";
import type { World } from "./world.ts";

/** A step runs these in order. `push` and `move` repeat when a system asks for sub-steps. */
export const PHASES = ["populate", "perceive", "decide", "steer", "push", "move", "observe"] as const;

export type Phase = (typeof PHASES)[number];

export interface NumberParameter {
  default: number;
  min: number;
  max: number;
  /** Empty for a pure number. */
  unit: string;
  meaning: string;
  integer?: boolean;
  /** It is read when the simulation is made, so a change needs a restart. */
  atStart?: boolean;
}

export interface FlagParameter {
  default: boolean;
  meaning: string;
  atStart?: boolean;
}

export type Parameter = NumberParameter | FlagParameter;
export type ParameterTable = Record<string, Parameter>;

export type Values<P extends ParameterTable = ParameterTable> = {
  readonly [Name in keyof P]: P[Name] extends NumberParameter
    ? number
    : P[Name] extends FlagParameter
      ? boolean
      : number | boolean;
};

/** What the panel, the checker and the reference know of a system. */
export interface SystemInfo<P extends ParameterTable = ParameterTable> {
  id: string;
  phase: Phase;
  /** One sentence on what it does. */
  summary: string;
  params: P;
  /** It has no switch. */
  always?: boolean;
  /** It has no effect unless these are on. */
  needs?: readonly string[];
  /** While it is on, these have no effect. */
  replaces?: readonly string[];
}

export interface System<P extends ParameterTable = ParameterTable> extends SystemInfo<P> {
  /** Loads what the system cannot run without. Awaited before the first step, whether it is on or not. */
  prepare?(): Promise<void>;
  /** What in a venue it cannot model, if anything. A simulation of that venue refuses to switch it on. */
  cannotModel?(venue: Venue): string | undefined;
  /** The longest sub-step, in seconds, at which it is stable. */
  longestStep?(params: Values<P>): number;
  run(world: World, params: Values<P>): void;
}

/** A system less its functions, which can cross to another thread. */
export function infoOf({ id, phase, summary, params, always, needs, replaces }: SystemInfo): SystemInfo {
  return { id, phase, summary, params, always, needs, replaces };
}

/** Gives `run` its parameters' types. */
export function defineSystem<P extends ParameterTable>(system: System<P>): System<P> {
  return system;
}
