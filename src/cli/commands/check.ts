import { formatPoint, formatProblem, InputError, isError } from "../../base/problems.ts";
import { type CheckResult, checkSource } from "../../simulation/checking/check.ts";
import { readInput } from "../files.ts";
import { findLevel } from "../installation.ts";
import { loadPlugins, type PluginFlags } from "../plugins/load.ts";
import { EXIT, print, printJson } from "../terminal.ts";

async function checkFile(name: string, flags: PluginFlags): Promise<CheckResult> {
  try {
    const { registry } = await loadPlugins(flags);
    const file = findLevel(name);
    return checkSource(readInput(file), { file, registry });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { walkableArea: null, problems: [...error.problems], access: [] };
  }
}

function counted(count: number, noun: string): string {
  return `${count || "no"} ${noun}${count === 1 ? "" : "s"}`;
}

const MOST_LISTED = 15;

function accessText({ access }: CheckResult): string {
  const lines = access
    .slice(0, MOST_LISTED)
    .map(({ floor, x, y, message }) => `  ${floor} ${formatPoint(x, y)}: ${message}`);
  const more = access.length > MOST_LISTED ? [`  and ${access.length - MOST_LISTED} more; --json lists them all`] : [];
  return ["Access for wheelchair users:", ...lines, ...more].join("\n");
}

export async function check(file: string, flags: PluginFlags & { json?: boolean }): Promise<number> {
  const result = await checkFile(file, flags);
  const { problems, walkableArea } = result;
  const errors = problems.filter(isError).length;
  if (flags.json) printJson(result);
  else {
    for (const problem of problems) print(formatProblem(problem));
    if (result.access.length > 0) print(accessText(result));
    const area = walkableArea === null ? "" : `; ${walkableArea.toFixed(1)} m² walkable`;
    print(`${file}: ${counted(errors, "error")}, ${counted(problems.length - errors, "warning")}${area}`);
  }
  return errors > 0 ? EXIT.badInput : EXIT.done;
}
