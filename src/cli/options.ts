/** Turns the text of flags into values. */
import { InvalidArgumentError } from "commander";
import { InputError, quote } from "../base/problems.ts";
import type { Model } from "../level/file/schema.ts";

function toNumber(text: string): number {
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = toNumber(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export function numberIn(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = toNumber(text);
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a number from ${least} to ${most}.`);
  };
}

export function positiveNumber(most: number): (text: string) => number {
  return (text) => {
    const value = toNumber(text);
    if (value > 0 && value <= most) return value;
    throw new InvalidArgumentError(`It must be a number above 0 and at most ${most}.`);
  };
}

/** For a flag that takes names with commas between them, and may be given more than once. */
export function names(text: string, before: string[] = []): string[] {
  return [
    ...before,
    ...text
      .split(",")
      .map((name) => name.trim())
      .filter(Boolean),
  ];
}

export function repeated(text: string, before: string[] = []): string[] {
  return [...before, text];
}

export interface ModelFlags {
  preset?: string;
  on?: string[];
  off?: string[];
  set?: string[];
}

function parseAssignment(assignment: string): [system: string, name: string, value: number | boolean] {
  const [, system, name, text] = /^\s*([^.=\s]+)\.([^=\s]+)\s*=\s*(.*?)\s*$/.exec(assignment) ?? [];
  if (system === undefined) throw new InputError(`--set takes system.param=value, not ${quote(assignment)}`);
  const value = text === "true" || text === "false" ? text === "true" : toNumber(text);
  if (Number.isNaN(value))
    throw new InputError(
      `--set ${system}.${name} takes a number with a decimal point, true or false, not ${quote(text)}`,
    );
  return [system, name, value];
}

export function modelFrom({ preset, on = [], off = [], set = [] }: ModelFlags): Model {
  const both = on.find((id) => off.includes(id));
  if (both !== undefined) throw new InputError(`${quote(both)} is under both --on and --off`);
  const params = new Map<string, Record<string, number | boolean>>();
  for (const [system, name, value] of set.map(parseAssignment))
    params.set(system, { ...params.get(system), [name]: value });
  return {
    preset,
    systems: Object.fromEntries([...on, ...off].map((id) => [id, on.includes(id)])),
    params: Object.fromEntries(params),
  };
}
