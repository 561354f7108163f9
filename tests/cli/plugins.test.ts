import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { footfall, saved, scratch } from "../support/files.ts";
import { corridor, standing } from "../support/scenes.ts";

/** In a folder where no package is installed, with a file of its own beside it. */
function plugin(limit = 0.5) {
  const file = saved(
    `import { defineSystem } from "footfall";
    import { LIMIT } from "./limit.mjs";
    export default [defineSystem({
      id: "slow", phase: "decide", summary: "Slows everyone.",
      params: { most: { default: LIMIT, min: 0, max: 2, unit: "m/s", meaning: "The top speed." } },
      run(world, { most }) { for (const person of world.deciding) world.components.Intent.speed[person] = most; },
    })];`,
    "slow walk.mjs",
  );
  writeFileSync(join(dirname(file), "limit.mjs"), `export const LIMIT = ${limit};`);
  return file;
}

/** 10 m to the exit, less a radius, and about half a second to get going. */
const walk = (rest = {}) => corridor(11.5, 2, { crowds: [standing("a", [[1, 1]])], ...rest });
const seconds = (speed) => expect.closeTo(9.8 / speed + 0.5, 0);

test("run and check take a plugin, and a level that names its system needs it", () => {
  const [level, file] = [saved(walk({ model: { params: { slow: { most: 1 } } } })), plugin()];
  expect(
    JSON.parse(footfall("run", level, "--plugin", file, "--plugin", file, "--json").stdout).evacuationSeconds,
  ).toEqual(seconds(1));
  expect(footfall("check", level, "--plugin", file).status).toBe(0);
  expect(footfall("check", level)).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/slow is not a system.*load the plugin/),
  });
});

test("a sweep varies a plugin's parameter, and never mixes results of two versions of its code", () => {
  const [file, out] = [plugin(), scratch()];
  const sweep = saved(
    { version: 1, levels: [saved(walk())], vary: { "slow.most": [0.5, 1] }, seeds: 1 },
    "a.sweep.json",
  );
  footfall("sweep", "slurm", sweep, "--out", out, "--plugin", file);
  expect(readFileSync(join(out, "job.sh"), "utf8")).toContain(`'--plugin' '${file}'`);
  footfall("sweep", sweep, "--out", out, "--plugin", file, "--workers", 1);
  footfall("sweep", "merge", out, "--out", join(out, "all.json"));
  const { plugins, runs } = JSON.parse(readFileSync(join(out, "all.json"), "utf8"));
  expect([plugins, ...runs.map(({ summary }) => summary.evacuationSeconds)]).toEqual([
    ["slow walk.mjs"],
    seconds(0.5),
    seconds(1),
  ]);
  expect(footfall("sweep", sweep, "--out", out, "--plugin", plugin(0.6)).stderr).toContain("is of another sweep");
});

test("a sweep file cannot name code", () => {
  const sweep = saved({ version: 1, levels: ["bottleneck"], seeds: 1, plugin: [plugin()] }, "a.sweep.json");
  expect(footfall("sweep", sweep, "--out", scratch()).stderr).toContain("plugin is not a known key");
});

test.each([
  ["run", "export default {\n  id: 'a' phase", /bad.mjs:2:\d+: error: Expected/],
  ["run", "export const a = 1;", /bad.mjs: error: it has no default export/],
  ["run", 'export default { id: "a", phase: "steer" };', /bad.mjs: error: system "a" needs a function run/],
  [
    "compare",
    'export default { id: "a", phase: "steer",\n run: (world) => world.crowd.length };',
    /bad.mjs:2:\d+: error: system "a" failed at 0 s: Cannot read/,
  ],
  [
    "open",
    'import fs from "node:fs"; export default { spawn: () => fs.statSync(".") };',
    /"node:fs", which only Node has/,
  ],
])("%s names the place and the cause in the plugin %j", (command, code, message) => {
  const flags = command === "compare" ? ["--variant", "a=off", "--workers", 1] : [];
  expect(footfall(command, saved(walk()), "--plugin", saved(code, "bad.mjs"), ...flags)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
