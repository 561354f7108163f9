/** A parameter that is fitted, and the range in which it is sought. */
export type Range = readonly [system: string, name: string, low: number, high: number];

/** The time gap and the standoff are held to ranges in which single file meets RiMEA 16. */
export const RANGES: readonly Range[] = [
  ["heuristic", "horizon", 1.8, 3.4],
  ["heuristic", "safetyTime", 0.25, 0.65],
  ["heuristic", "passing", 0.15, 0.7],
  ["heuristic", "timeGap", 0.45, 0.75],
  ["heuristic", "stagger", 0, 0.7],
  ["heuristic", "urgency", 0.1, 0.7],
  ["heuristic", "eagerness", 0.4, 0.9],
  ["heuristic", "anticipation", 0.3, 0.75],
  ["heuristic", "elbowRoom", 0.02, 0.16],
  ["heuristic", "standoff", 0.15, 0.205],
  ["heuristic", "creepSpeed", 0.3, 0.6],
  ["heuristic", "directness", 0.06, 0.3],
  ["variable-body", "strength", 5, 20],
  ["drive", "relaxationTime", 0.4, 0.65],
  ["excitement", "riseTime", 3, 12],
  ["navigation", "jamWeight", 0.1, 0.5],
  ["navigation", "densityWeight", 0.05, 0.4],
  ["navigation", "counterflowWeight", 1, 3],
  ["navigation", "cornerSpread", 0.05, 0.25],
  ["slopes", "roomDown", 0.04, 0.2],
];
