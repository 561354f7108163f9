/** A parameter that is fitted, and the range in which it is sought. */
export type Range = readonly [system: string, name: string, low: number, high: number];

/** The time gap is held to a range in which single file meets RiMEA 16. */
export const RANGES: readonly Range[] = [
  ["heuristic", "horizon", 2.1, 3.1],
  ["heuristic", "safetyTime", 0.25, 0.45],
  ["heuristic", "passing", 0.3, 0.7],
  ["heuristic", "timeGap", 0.5, 0.7],
  ["heuristic", "urgency", 0, 0.25],
  ["heuristic", "eagerness", 0.68, 0.9],
  ["heuristic", "anticipation", 0.35, 0.65],
  ["heuristic", "elbowRoom", 0, 0.05],
  ["heuristic", "directness", 0.06, 0.22],
  ["drive", "relaxationTime", 0.38, 0.48],
  ["excitement", "riseTime", 4, 10],
  ["perception", "outlookWidth", 1.4, 2.1],
  ["investigation", "trigger", 0.15, 0.4],
  ["investigation", "leastGain", 0.05, 0.35],
  ["navigation", "densityWeight", 0.15, 0.45],
  ["slopes", "roomDown", 0.07, 0.14],
];
