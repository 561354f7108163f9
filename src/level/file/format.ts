/** A level as text. The same level always gives the same text, with each thing on lines of its own, so that it diffs well. */
import { InputError } from "../../base/problems.ts";
import { checkShape } from "./check-schema.ts";
import { type Level, levelSchema } from "./schema.ts";
import { locate, readDocument } from "./source-text.ts";

const WIDTH = 120;
const POINTS_A_LINE = 4;

function entriesOf(value: object): [string, unknown][] {
  return Object.entries(value).filter(([, inner]) => inner !== undefined);
}

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (!(value instanceof Object)) return JSON.stringify(value);
  const entries = entriesOf(value).map(([key, inner]) => `${JSON.stringify(key)}: ${inline(inner)}`);
  return entries.length > 0 ? `{ ${entries.join(", ")} }` : "{}";
}

function isPoint(value: unknown): boolean {
  return Array.isArray(value) && typeof value[0] === "number";
}

/** Whether it is or holds a list of things, which is never put on one line. */
function holdsThings(value: unknown, key: string): boolean {
  if (!(value instanceof Object)) return false;
  if (!Array.isArray(value)) return entriesOf(value).some(([name, inner]) => holdsThings(inner, name));
  return key !== "schedule" && value[0] instanceof Object && !isPoint(value[0]);
}

function layOut(value: unknown, indent: string, key = ""): string {
  const label = key && `${JSON.stringify(key)}: `;
  const whole = holdsThings(value, key) ? undefined : indent + label + inline(value);
  if (whole !== undefined && (whole.length < WIDTH || !(value instanceof Object))) return whole;
  const deeper = `${indent}  `;
  if (!Array.isArray(value)) {
    const lines = entriesOf(value as object).map(([name, inner]) => layOut(inner, deeper, name));
    return `${indent}${label}{\n${lines.join(",\n")}\n${indent}}`;
  }
  const lines = isPoint(value[0])
    ? Array.from(
        { length: Math.ceil(value.length / POINTS_A_LINE) },
        (_, line) =>
          deeper +
          value
            .slice(line * POINTS_A_LINE, (line + 1) * POINTS_A_LINE)
            .map(inline)
            .join(", "),
      )
    : value.map((inner) => layOut(inner, deeper));
  return `${indent}${label}[\n${lines.join(",\n")}\n${indent}]`;
}

export function formatLevel(level: Level): string {
  // Parsing puts the keys in the schema's order.
  return `${layOut(levelSchema.parse(level), "")}\n`;
}

/** Reads a level that has the right shape, whether or not it is fit to run. Throws an `InputError` otherwise. */
export function readDraft(source: string | Uint8Array, file?: string): Level {
  const document = readDocument(source, file);
  const { level, findings } = checkShape(document.data);
  if (!level) throw new InputError(locate(document, findings));
  return level;
}
