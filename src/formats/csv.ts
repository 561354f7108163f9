import type { Comparison } from "../analysis/compare/comparison.ts";
import { type Figure, MEASURES } from "../analysis/compare/outcome.ts";

export type Cell = string | number | boolean | undefined;

/** A spreadsheet takes text that starts with one of these for a formula, unless an apostrophe comes first. */
const FORMULA = /^\s*[=+\-@]|^[\t\r]/;

function cellText(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  return /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(cellText).join(",")}\n`;
}

export const FIGURE_COLUMNS = ["measure", "type", "line", "unit", "value"];

export function figureCells({ measure, type, line, value }: Figure): Cell[] {
  return [measure, type ?? "all", line, MEASURES[measure].unit, value];
}

/** Tidy: one row for each figure of each run. */
export function comparisonCsv({ variants }: Comparison): string {
  const rows = variants.flatMap(({ name, runs }) =>
    runs.flatMap(({ seed, hash, isFinished, figures }) =>
      figures.map((figure) => [name, seed, hash, isFinished, ...figureCells(figure)]),
    ),
  );
  return [["variant", "seed", "hash", "finished", ...FIGURE_COLUMNS], ...rows].map(csvLine).join("");
}
