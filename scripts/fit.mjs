// Fits the preset `default` to the measured crowds. Usage: npm run fit -- [SETTINGS TO TRY] [FILE TO KEEP THEIR RUNS IN]
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Tinypool } from "tinypool";
import { fit, sample } from "../dist/analysis/fitting/fit.js";
import { RANGES } from "../dist/analysis/fitting/ranges.js";
import { mean } from "../dist/analysis/statistics.js";
import { Lab } from "../dist/analysis/trials.js";
import { errorsIn } from "../dist/analysis/validation/figures.js";
import { remembered } from "../dist/base/maps.js";
import { table } from "../dist/base/table.js";
import { loadLevel } from "../dist/index.js";

const [count = "72", file] = process.argv.slice(2);
const threads = availableParallelism();
const pool = new Tinypool({
  filename: new URL("fit-worker.mjs", import.meta.url).href,
  minThreads: threads,
  maxThreads: threads,
});
const levels = new Map();
const lab = new Lab(
  (name) =>
    remembered(levels, name, () => loadLevel(readFileSync(new URL(`../levels/${name}.level.json`, import.meta.url)))),
  (trial) => pool.run(trial),
);

const samples =
  file && existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : await sample(lab, RANGES, Number(count));
if (file) writeFileSync(file, JSON.stringify(samples));
const { whole, folds } = await fit(lab, RANGES, samples);
await pool.destroy();

const percent = (share) => `${(100 * share).toFixed(1)} %`;
const labelOf = ({ name, kind, count: left }) => `${name}: ${kind}${left ? ` of the ${left}th` : ""}`;
const unseen = folds.flatMap(({ figures }) => figures);
const overall = (label, measure) => [
  label,
  ...[whole.figures, unseen].map((figures) => percent(measure(errorsIn(figures)))),
];
console.log(
  table([
    ["Parameter", "Fitted to all", ...folds.map((_, i) => `Without fold ${i + 1}`)],
    ...RANGES.map(([system, name]) => [
      `${system}.${name}`,
      ...[whole, ...folds].map(({ params }) => String(params[system][name])),
    ]),
  ]),
);
console.log(
  `\n${table([
    ["Figure", "Error, fitted to it", "Error, left out"],
    ...whole.figures.map((figure) => [
      labelOf(figure),
      percent(figure.error),
      percent(unseen.find((each) => labelOf(each) === labelOf(figure)).error),
    ]),
    overall("Mean", mean),
    overall("Worst", (errors) => Math.max(...errors)),
  ])}`,
);
