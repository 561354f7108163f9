// What a second worker gains: `npm run bench:workers`.
import { execFileSync } from "node:child_process";
import { join } from "node:path";

const main = join(import.meta.dirname, "../../dist/cli/main.js");

function timed(workers) {
  const startedAt = performance.now();
  const flags = ["--variant", "prediction=off", "--seeds", "20", "--json", "--workers", String(workers)];
  const output = execFileSync(process.execPath, [main, "compare", "pilgrims-walkway", ...flags], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  return { output, seconds: (performance.now() - startedAt) / 1000 };
}

const [one, two] = [1, 2].map(timed);
console.log(
  `40 runs of the pilgrims' walkway: ${one.seconds.toFixed(1)} s with 1 worker, ${two.seconds.toFixed(1)} s with 2`,
);
console.log(
  `${(one.seconds / two.seconds).toFixed(2)} times the throughput, with ${one.output.equals(two.output) ? "the same" : "DIFFERENT"} results`,
);
