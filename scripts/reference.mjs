// Writes docs/parameters.md and level.schema.json from the source. With --check, fails if either is out of date.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { levelSchema } from "../dist/level/file/schema.js";
import { PRESETS } from "../dist/simulation/presets.js";
import { BUILT_IN } from "../dist/simulation/registry.js";
import { ROOT } from "./shell.mjs";

const code = (name) => `\`${name}\``;
const table = (headings, rows) =>
  [headings, headings.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");

function describePreset([id, { summary, on, params = {} }]) {
  const changes = Object.entries(params).flatMap(([system, values]) =>
    Object.entries(values).map(([name, value]) => code(`${system}.${name}=${value}`)),
  );
  return [code(id), summary, on.map(code).join(", "), changes.join(" ") || "None"];
}

function describeSystem({ id, phase, summary, always, needs, params }) {
  const rows = Object.entries(params).map(([name, { default: value, min, max, unit, meaning, atStart }]) => [
    code(name),
    value,
    min === undefined ? "true or false" : `${min} to ${max} ${unit}`.trim(),
    atStart ? `${meaning} Fixed once a run has started.` : meaning,
  ]);
  const facts = [`Phase ${code(phase)}.`, always && "Always on.", needs && `Needs ${needs.map(code).join(" and ")}.`];
  return [
    `### ${code(id)}`,
    [summary, ...facts].filter(Boolean).join(" "),
    rows.length > 0 && table(["Parameter", "Default", "Range", "Meaning"], rows),
  ];
}

const page = `${[
  "# Presets, systems and parameters",
  "`npm run docs` writes this page from the systems' declarations. Set a parameter with `--set system.param=value`, under `model.params` in a level, or in the app's panel.",
  "## Presets",
  table(
    ["Preset", "What it is", "Switches that are on", "Changes from the defaults"],
    Object.entries(PRESETS).map(describePreset),
  ),
  "## Systems, in the order in which they run",
  ...BUILT_IN.systems.flatMap(describeSystem),
]
  .filter(Boolean)
  .join("\n\n")}\n`;

// The two flags let VS Code take comments and trailing commas in a level.
const schema = {
  title: "Footfall level",
  ...z.toJSONSchema(levelSchema, { io: "input", target: "draft-7" }),
  allowComments: true,
  allowTrailingCommas: true,
};

for (const [name, text] of [
  ["docs/parameters.md", page],
  ["level.schema.json", `${JSON.stringify(schema, null, 2)}\n`],
]) {
  const file = join(ROOT, name);
  if (!process.argv.includes("--check")) writeFileSync(file, text);
  else if (readFileSync(file, "utf8") !== text) throw new Error(`${name} is out of date; run \`npm run docs\`.`);
}
