/** Holds data to the schema and to the limits, and says in plain words where it differs. */
import { z } from "zod";
import { type Path, valueAt } from "../../base/paths.ts";
import { error, type Finding, formatCount, InputError, show, suggest } from "../../base/problems.ts";
import { LIMITS } from "./limits.ts";
import { type Level, LEVEL_VERSION, levelSchema } from "./schema.ts";
import { type LevelDocument, locate } from "./source-text.ts";

const TYPE_NAMES: Record<string, string> = {
  array: "a list in [ ]",
  object: "an object in { }",
  record: "an object in { }",
  string: "text in quotes",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
};

function keysAt(schema: z.core.$ZodType, path: Path): string[] {
  if (schema instanceof z.ZodOptional) return keysAt(schema.unwrap(), path);
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => keysAt(option, path));
  if (schema instanceof z.ZodArray) return keysAt(schema.element, path.slice(1));
  if (!(schema instanceof z.ZodObject)) return [];
  const shape: z.core.$ZodShape = schema.shape;
  return path.length === 0 ? Object.keys(shape) : keysAt(shape[path[0]], path.slice(1));
}

function wrongType(expected: string, value: unknown): string {
  if (value === undefined) return "is missing";
  const isQuotedNumber = typeof value === "string" && /^\s*-?\d+([.,]\d+)?\s*$/.test(value);
  const hint =
    isQuotedNumber && /number/.test(expected) ? `; write ${value.trim().replace(",", ".")} without quotes` : "";
  return `must be ${expected}, not ${show(value)}${hint}`;
}

function explain(schema: z.ZodType, issue: z.core.$ZodIssue, data: unknown, base: Path = []): Finding[] {
  const path = [...base, ...issue.path.map((key) => (typeof key === "number" ? key : String(key)))];
  const value = valueAt(data, path);
  const found = (cause: string): Finding[] => [error(path, cause)];
  if (issue.code === "unrecognized_keys") {
    return issue.keys
      .slice(0, 20)
      .map((key) => error([...path, key], `is not a known key${suggest(key, keysAt(schema, path))}`));
  }
  if (issue.code === "invalid_union") {
    const types = issue.errors.map(([first]) =>
      first.code === "invalid_type" && first.path.length === 0 ? first.expected : "",
    );
    const meant = issue.errors[types.indexOf("")];
    if (meant) return meant.flatMap((inner) => explain(schema, inner, data, path));
    return found(wrongType(types.map((type) => TYPE_NAMES[type] ?? type).join(" or "), value));
  }
  if (issue.code === "invalid_type" && issue.expected in TYPE_NAMES)
    return found(wrongType(TYPE_NAMES[issue.expected], value));
  if (value === undefined) return found("is missing");
  if (issue.code === "invalid_value") {
    const choices = issue.values.map(String);
    return found(
      typeof value === "string" && choices.length > 1
        ? `cannot be ${show(value)}${suggest(value, choices)}`
        : wrongType(choices.join(" or "), value),
    );
  }
  if (issue.code === "too_small" && issue.origin === "string") return found("cannot be empty");
  if (issue.code === "too_small" && typeof value === "number") {
    return found(`must be ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}, not ${value}`);
  }
  if (issue.code === "too_big" && typeof value === "number")
    return found(`must be at most ${issue.maximum}, not ${value}`);
  return found(issue.message);
}

function explainIssues(schema: z.ZodType, issues: readonly z.core.$ZodIssue[], data: unknown): Finding[] {
  return issues.slice(0, 100).flatMap((issue) => explain(schema, issue, data));
}

/** The data of a file other than a level. Throws an `InputError` that says where it differs from its schema. */
export function heldTo<Schema extends z.ZodType>(schema: Schema, document: LevelDocument): z.infer<Schema> {
  const parsed = schema.safeParse(document.data);
  if (parsed.success) return parsed.data;
  throw new InputError(locate(document, explainIssues(schema, parsed.error.issues, document.data)));
}

function countVertices(value: unknown, depth = 0): number {
  if (!(value instanceof Object) || depth > LIMITS.nesting) return 0;
  if (Array.isArray(value) && typeof value[0] === "number") return 1;
  return Object.values(value).reduce((sum: number, inner) => sum + countVertices(inner, depth + 1), 0);
}

function checkSize(data: unknown): Finding | undefined {
  const version = valueAt(data, ["version"]);
  if (typeof version === "number" && version > LEVEL_VERSION) {
    return error(["version"], `${version} is newer than this Footfall reads (${LEVEL_VERSION}); update Footfall`);
  }
  const floors = valueAt(data, ["floors"]);
  if (Array.isArray(floors) && floors.length > LIMITS.floors) {
    return error([], `has ${floors.length} floors; the limit is ${LIMITS.floors}`);
  }
  const vertices = countVertices(data);
  if (vertices <= LIMITS.vertices) return undefined;
  return error([], `has ${formatCount(vertices)} vertices; the limit is ${formatCount(LIMITS.vertices)}`);
}

export function checkShape(data: unknown): { level?: Level; findings: Finding[] } {
  const refusal = checkSize(data);
  if (refusal) return { findings: [refusal] };
  const result = levelSchema.safeParse(data);
  if (result.success) return { level: result.data, findings: [] };
  return { findings: explainIssues(levelSchema, result.error.issues, data) };
}
