import { distance } from "fastest-levenshtein";
import type { Path } from "./paths.ts";

/** Something wrong with a level, before it is traced to a line of the file. */
export interface Finding {
  severity: "error" | "warning";
  path: Path;
  cause: string;
}

export interface Problem {
  /** An error keeps the level from running; a warning does not. */
  severity: "error" | "warning";
  /** Names the thing and the cause. */
  message: string;
  file?: string;
  line?: number;
  column?: number;
  /** The id of the thing at fault, where it has one. */
  id?: string;
  path: Path;
}

export function error(path: Path, cause: string): Finding {
  return { severity: "error", path, cause };
}

export function warning(path: Path, cause: string): Finding {
  return { severity: "warning", path, cause };
}

/** The same findings, of a value that lies at a path. */
export function under(path: Path, findings: Iterable<Finding> = []): Finding[] {
  return Array.from(findings, (finding) => ({ ...finding, path: [...path, ...finding.path] }));
}

export function isError({ severity }: Finding | Problem): boolean {
  return severity === "error";
}

/** One line in the form that editors link to: `file:line:column: severity: message`. */
export function formatProblem({ file, line, column, severity, message }: Problem): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(":");
  return `${place && `${place}: `}${severity}: ${message}`;
}

/** A level, option or checkpoint that cannot be used. The message says what to change. */
export class InputError extends Error {
  override name = "InputError";
  readonly problems: readonly Problem[];

  constructor(cause: string | readonly Problem[]) {
    super(typeof cause === "string" ? cause : cause.filter(isError).map(formatProblem).join("\n"));
    this.problems = typeof cause === "string" ? [] : cause;
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** An error about a file, or about a line of one. */
export function refusal(file: string | undefined, message: string, line?: number, column?: number): InputError {
  return new InputError([{ severity: "error", message, file, line, column, path: [] }]);
}

/** A user's text in quotes, with control characters escaped and cut to a readable length. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** Any value, as a message names it. */
export function show(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "function") return "a function";
  if (value instanceof Object) return Array.isArray(value) ? "a list" : "an object";
  return String(value);
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function formatPoint(x: number, y: number): string {
  return `(${Number(x.toFixed(2))}, ${Number(y.toFixed(2))})`;
}

export function formatCount(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** The end of a message about an unknown name: the likely meaning, or else the choices. */
export function suggest(name: string, known: readonly string[]): string {
  const typed = name.slice(0, 100).toLowerCase();
  const [best] = known
    .map((word) => ({ word, edits: distance(typed, word.slice(0, 100).toLowerCase()) }))
    .toSorted((a, b) => a.edits - b.edits);
  if (!best) return "; there are none";
  if (best.edits <= Math.max(2, typed.length / 3)) return `; did you mean ${quote(best.word)}?`;
  return `; choose from ${known.slice(0, 20).map(quote).join(", ")}${known.length > 20 ? ", …" : ""}`;
}
