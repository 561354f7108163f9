#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Argument, Command, CommanderError, Option } from "commander";
import { DISABILITY_TYPES } from "../level/mobility.ts";
import { InputError } from "../level/problems.ts";
import { PRESETS } from "../simulation/presets.ts";
import { LARGEST_SEED } from "../simulation/simulation.ts";
import { systemsWith } from "../simulation/systems.ts";
import { calibrate, type CalibrateFlags } from "./calibrate.ts";
import { check } from "./check.ts";
import { codeOf } from "./files.ts";
import type { FindingsFlags } from "./findings.ts";
import { open, USUAL_PORT } from "./open.ts";
import { names, numberIn, positiveNumber, repeated, wholeNumber } from "./options.ts";
import { PAPERS, reproduce } from "./reproduce.ts";
import { run, type RunFlags } from "./run.ts";
import { EXIT, warn } from "./terminal.ts";
import { PARTS, validate, type ValidateFlags } from "./validate.ts";

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")) as {
  version: string;
};
const switches = systemsWith().flatMap(({ id, always }) => (always ? [] : id));

const program = new Command("footfall")
  .description("Simulates pedestrian crowds in venues.")
  .version(version)
  .exitOverride()
  .addHelpText(
    "afterAll",
    "\nExit status: 0 done; 1 a claim or a fit fails; 2 bad input; 3 ran, but someone is stuck or has no way out.",
  );

function withModelFlags(command: Command): Command {
  return command
    .option("--preset <name>", `the model: ${Object.keys(PRESETS).join(", ")}`)
    .option("--on <a,b>", `switch systems on: ${switches.join(", ")}`, names)
    .option("--off <a,b>", "switch systems off", names)
    .option("--set <system.param=value>", "set a parameter; may be repeated", repeated);
}

function withLabFlags(command: Command): Command {
  return command
    .option("--workers <n>", "threads to use (default: one for each core)", wholeNumber(1, 256))
    .option("--json", "print the result as JSON");
}

function withFindingsFlags(command: Command): Command {
  return withLabFlags(command)
    .option("--seeds <n>", "seeds for each experiment, in place of its own number", wholeNumber(2, 1000))
    .option("--plots <folder>", "write the plots there, as SVG");
}

withModelFlags(program.command("run"))
  .description("simulate a level and print a summary")
  .argument("<level>", "a *.level.json file")
  .option("--seed <n>", "the random seed (default: 1)", wholeNumber(0, LARGEST_SEED))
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

withFindingsFlags(program.command("reproduce"))
  .description("run the papers' experiments, and say which of their claims hold")
  .addArgument(new Argument("[paper]", "one paper; all if absent").choices(Object.keys(PAPERS)))
  .action(
    async (paper: string | undefined, flags: FindingsFlags) => void (process.exitCode = await reproduce(paper, flags)),
  );

withFindingsFlags(withModelFlags(program.command("validate")))
  .description("compare with measured crowds and standard scenes")
  .addArgument(new Argument("[part]", "one part; all if absent").choices(Object.keys(PARTS)))
  .option("--quick", "run only a subset that takes seconds")
  .action(
    async (part: keyof typeof PARTS | undefined, flags: ValidateFlags) =>
      void (process.exitCode = await validate(part, flags)),
  );

withLabFlags(withModelFlags(program.command("calibrate")))
  .description("fit the order of a disability type's field to a number of overtakes")
  .argument("[level]", "a level with people of that type; Stuart's circuit if absent")
  .addOption(new Option("--type <type>", "whose field to fit").choices(DISABILITY_TYPES).makeOptionMandatory())
  .requiredOption("--overtakes <n>", "how often one such person is to be overtaken in a run", positiveNumber(1e5))
  .option("--seeds <n>", "seeds for each order near the answer", wholeNumber(1, 200), 8)
  .option("--from <n>", "the least order to try", numberIn(-5, 10), 1)
  .option("--to <n>", "the greatest order to try", numberIn(-5, 10), 5)
  .action(
    async (file: string | undefined, flags: CalibrateFlags) => void (process.exitCode = await calibrate(file, flags)),
  );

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
