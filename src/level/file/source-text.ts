/** A level file as text: its syntax, and the line on which each value stands. */
import * as jsonc from "jsonc-parser";
import { decodeText } from "../../base/decode.ts";
import { type Path, valueAt } from "../../base/paths.ts";
import { type Finding, type Problem, quote, refusal } from "../../base/problems.ts";
import { LIMITS } from "./limits.ts";
import { prescan } from "./prescan.ts";

const SYNTAX = { allowTrailingComma: true };

const SYNTAX_ERRORS: Record<string, string> = {
  InvalidSymbol: "this is not JSON: write numbers as digits, and keys and text in straight double quotes",
  InvalidNumberFormat: "this is not a number",
  PropertyNameExpected: "a key in double quotes is missing; if this is a decimal comma, write a point",
  ValueExpected: "a value is missing",
  ColonExpected: "a colon is missing",
  CommaExpected: "a comma is missing before this",
  CloseBraceExpected: "a closing } is missing",
  CloseBracketExpected: "a closing ] is missing",
  EndOfFileExpected: "there is more text after the last closing }",
  UnexpectedEndOfComment: "a comment is never closed",
  UnexpectedEndOfString: "a closing quote is missing",
  UnexpectedEndOfNumber: "a number is cut short",
  InvalidUnicode: "\\u needs four hexadecimal digits",
  InvalidEscapeCharacter: "a backslash in text must be doubled; if there is none here, save the file as UTF-8",
  InvalidCharacter: "text cannot hold a tab or a line break",
};

export interface LevelDocument {
  data: unknown;
  file?: string;
  /** What to call the whole of it, if not "the level". */
  noun?: string;
  /** Absent for a level that was given as an object. */
  text?: string;
}

/** Parses JSON with comments and trailing commas. Throws an `InputError` at the first fault. */
export function readDocument(source: string | Uint8Array, file?: string): LevelDocument {
  const refuse = (message: string, line = 0, column = 0): never => {
    throw refusal(file, message, line + 1, column + 1);
  };
  if (source.length > LIMITS.fileBytes) refuse(`the file is larger than the limit of ${LIMITS.fileBytes / 1e6} MB`);
  const text = typeof source === "string" ? source.replace(/^\ufeff/, "") : decodeText(source);
  if (!text.trim()) refuse("the file is empty");

  const excess = prescan(text);
  const before = text.slice(0, excess?.offset ?? 0).split("\n");
  if (excess) refuse(excess.message, before.length - 1, before.at(-1)!.length);

  const top: unknown[] = [];
  const open: object[] = [top];
  let key = "";
  const add = (value: unknown): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else Reflect.set(parent, key, value);
  };
  const begin = (value: object, line: number, column: number): void => {
    if (open.length > LIMITS.nesting) refuse(`brackets nest deeper than the limit of ${LIMITS.nesting}`, line, column);
    add(value);
    open.push(value);
  };
  const visitor: jsonc.JSONVisitor = {
    onObjectBegin: (_offset, _length, line, column) => begin({}, line, column),
    onArrayBegin: (_offset, _length, line, column) => begin([], line, column),
    onObjectEnd: () => void open.pop(),
    onArrayEnd: () => void open.pop(),
    onLiteralValue: add,
    onObjectProperty(name, _offset, _length, line, column) {
      if (name === "__proto__") refuse(`${quote(name)} cannot be a key`, line, column);
      if (Object.hasOwn(open[open.length - 1], name)) refuse(`the key ${quote(name)} appears twice`, line, column);
      key = name;
    },
    onError: (code, _offset, _length, line, column) =>
      refuse(SYNTAX_ERRORS[jsonc.printParseErrorCode(code)], line, column),
  };
  jsonc.visit(text, visitor, SYNTAX);
  return { data: top[0], file, text };
}

function formatPath(path: Path): string {
  return path.map((key, i) => (typeof key === "number" ? `[${key}]` : i > 0 ? `.${key}` : key)).join("");
}

/** Names the innermost thing on the path that has an id, then the rest of the path. */
function describe(data: unknown, { path, cause }: Finding, noun: string): Pick<Problem, "message" | "id"> {
  for (let depth = path.length; depth >= 2; depth--) {
    const id = valueAt(data, [...path.slice(0, depth), "id"]);
    if (typeof id !== "string" || typeof path[depth - 1] !== "number") continue;
    const thing = `${String(path[depth - 2]).replace(/s$/, "")} ${quote(id)}`;
    return {
      id,
      message: depth < path.length ? `${thing}: ${formatPath(path.slice(depth))} ${cause}` : `${thing} ${cause}`,
    };
  }
  return { message: `${formatPath(path) || noun} ${cause}` };
}

const MOST_PROBLEMS = 100;

/** Gives findings their file, line and thing. Errors come first. */
export function locate(
  { data, file, text, noun = "the level" }: LevelDocument,
  findings: readonly Finding[],
): Problem[] {
  const shown = findings.toSorted((a, b) => a.severity.localeCompare(b.severity)).slice(0, MOST_PROBLEMS);
  const places = new Map<string, { line: number; column: number }>();
  const prefixes = (path: Path): string[] => [...path, 0].map((_, depth) => JSON.stringify(path.slice(0, depth)));
  if (text !== undefined && shown.length > 0) {
    const wanted = new Set(shown.flatMap(({ path }) => prefixes(path)));
    // Returning false skips what a value holds, so a large file costs little more than a scan.
    const note = (_offset: number, _length: number, line: number, column: number, path: () => Path): boolean => {
      const key = JSON.stringify(path());
      if (wanted.has(key)) places.set(key, { line: line + 1, column: column + 1 });
      return wanted.has(key);
    };
    // The parser resumes after a skip only if it has handlers for the ends.
    const ends = { onObjectEnd: (): void => {}, onArrayEnd: (): void => {} };
    jsonc.visit(
      text,
      { ...ends, onObjectBegin: note, onArrayBegin: note, onLiteralValue: (_value, ...at) => void note(...at) },
      SYNTAX,
    );
  }
  return shown.map((finding) => ({
    severity: finding.severity,
    ...describe(data, finding, noun),
    file,
    ...places.get(prefixes(finding.path).findLast((key) => places.has(key)) ?? ""),
    path: finding.path,
  }));
}
