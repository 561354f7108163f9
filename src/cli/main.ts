#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { InputError } from "../level/problems.ts";
import { PRESETS } from "../simulation/presets.ts";
import { LARGEST_SEED } from "../simulation/simulation.ts";
import { systemsWith } from "../simulation/systems.ts";
import { check } from "./check.ts";
import { codeOf } from "./files.ts";
import { open, USUAL_PORT } from "./open.ts";
import { names, positiveNumber, repeated, wholeNumber } from "./options.ts";
import { run, type RunFlags } from "./run.ts";
import { EXIT, warn } from "./terminal.ts";

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")) as {
  version: string;
};
const switches = systemsWith().flatMap(({ id, always }) => (always ? [] : id));

const program = new Command("footfall")
  .description("Simulates pedestrian crowds in venues.")
  .version(version)
  .exitOverride()
  .addHelpText("afterAll", "\nExit status: 0 done; 2 bad input; 3 ran, but someone is stuck or has no way out.");

program
  .command("run")
  .description("simulate a level and print a summary")
  .argument("<level>", "a *.level.json file")
  .option("--seed <n>", "the random seed (default: 1)", wholeNumber(0, LARGEST_SEED))
  .option("--preset <name>", `the model: ${Object.keys(PRESETS).join(", ")}`)
  .option("--on <a,b>", `switch systems on: ${switches.join(", ")}`, names)
  .option("--off <a,b>", "switch systems off", names)
  .option("--set <system.param=value>", "set a parameter; may be repeated", repeated)
  .option("--duration <seconds>", "stop after this much simulated time", positiveNumber(1e7))
  .option("--trajectory <file>", "write everyone's positions as PedPy text")
  .option("--fps <n>", "frames a second in the trajectory", positiveNumber(200), 10)
  .option("--json", "print the summary as JSON")
  .action(async (file: string, flags: RunFlags) => void (process.exitCode = await run(file, flags)));

program
  .command("check")
  .description("list what is wrong with a level")
  .argument("<level>", "a *.level.json file")
  .option("--json", "print the result as JSON")
  .action((file: string, flags: { json?: boolean }) => void (process.exitCode = check(file, flags)));

program
  .command("open")
  .description("serve the app on this computer")
  .argument("[level]", "a *.level.json file to show")
  .option(
    "--port <n>",
    `the port; 0 takes any free one (default: ${USUAL_PORT}, or any if that is in use)`,
    wholeNumber(0, 65535),
  )
  .action(open);

// Leaving through `exit` lets unfinished files be removed.
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(EXIT.interrupted));
process.stdout.on("error", (error) => {
  if (codeOf(error) !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  else if (error instanceof InputError) {
    warn(error.problems.length > 0 ? error.message : error.message.replace(/^/gm, "error: "));
    process.exitCode = EXIT.badInput;
  } else throw error;
}
