/** What a system declares of itself: its phase, its parameters, and how it stands to the others. */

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
  /** One that moves people `freely`, by intent and force, has no effect while one that moves them `by cells` is on. */
  moves?: "freely" | "by cells" | "either way";
  /** It is a user's. Footfall sets this. */
  isOwn?: boolean;
}

/** A system less its functions, which can cross to another thread. */
export function infoOf({ id, phase, summary, params, always, needs, replaces, moves, isOwn }: SystemInfo): SystemInfo {
  return { id, phase, summary, params, always, needs, replaces, moves, isOwn };
}
