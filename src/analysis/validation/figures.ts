/** The measured figures of an experiment, beside what some runs of it gave. */
import { type Estimate, estimate } from "../statistics.ts";
import { DRILL, DRILL_COUNTS, DRILL_CURVE, MEASURED } from "./measured.ts";
import type { ExperimentResult } from "./observers.ts";

export interface Figure {
  name: string;
  /** A time is that by which `count` people have left. */
  kind: "flow" | "speed" | "time";
  count?: number;
  measured: number;
  simulated: Estimate;
  /** As a share of what was measured. */
  error: number;
}

export function figuresOf(name: string, runs: readonly ExperimentResult[]): Figure[] {
  const compare = (measured: number, values: number[]): Omit<Figure, "kind"> => {
    const simulated = estimate(values);
    return { name, measured, simulated, error: simulated.mean / measured - 1 };
  };
  const rates = (["flow", "speed"] as const).flatMap((kind) => {
    const measured = MEASURED[name][kind];
    return measured === undefined
      ? []
      : {
          kind,
          ...compare(
            measured,
            runs.map((run) => run[kind]),
          ),
        };
  });
  const times = (name === DRILL ? DRILL_COUNTS : []).map((count): Figure => ({
    kind: "time",
    count,
    ...compare(
      DRILL_CURVE.get(count)!,
      runs.map((run) => run.times[count - 1] ?? 0),
    ),
  }));
  return [...rates, ...times];
}

/** The sizes of the errors in flows and speeds. The drill's times repeat its flow, and are left out. */
export function errorsIn(figures: readonly Figure[]): number[] {
  return figures.flatMap(({ kind, error }) => (kind === "time" ? [] : Math.abs(error)));
}
