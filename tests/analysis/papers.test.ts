import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { guo } from "../../src/analysis/papers/guo.ts";
import { mandar } from "../../src/analysis/papers/mandar.ts";
import { reproducePaper } from "../../src/analysis/papers/paper.ts";
import { shuaib } from "../../src/analysis/papers/shuaib.ts";
import { circuitFor } from "../../src/analysis/papers/stuart-circuit.ts";
import { stuart } from "../../src/analysis/papers/stuart.ts";
import { Lab } from "../../src/analysis/trials.ts";
import { footfall, scratch } from "../support/files.ts";
import { shipped, start } from "../support/scenes.ts";

test.each([
  ["stuart", 4],
  ["shuaib", 4],
  ["guo", 6],
  ["mandar", 7],
])(
  "in the short form of %s, each of %d claims holds, and fails without its mechanism",
  async (name, count) => {
    const { claims } = await reproducePaper({ guo, mandar, shuaib, stuart }[name], new Lab(shipped), {
      isQuick: true,
      hasControls: true,
    });
    expect(claims.filter(({ holds, control }) => !holds || control.holds)).toEqual([]);
    expect(claims).toHaveLength(count);
  },
  240_000,
);

test("reproduce names each claim's source, lists ours apart, and exits with 1 when a mechanism is off", () => {
  const folder = scratch();
  const { status, stdout } = footfall(
    "reproduce",
    "guo",
    "--quick",
    "--off",
    "variable-body",
    "--plots",
    folder,
    "--workers",
    1,
  );
  const [theirs, ours] = stdout.split("Ours, and not the paper's:");
  expect(status).toBe(1);
  expect(theirs).toMatch(/FAILS +Someone who minds little.*\n +Paper, abstract, sentence 6/);
  expect(ours).toContain("holds  Nobody stands before the blocks");
  expect(readFileSync(join(folder, "guo.svg"), "utf8")).toContain("p = 0.5");
});

test("reproduce refuses a switch that does not exist before it runs anything", () => {
  expect(footfall("reproduce", "--off", "pheromones")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"pheromone"'),
  });
});

test("on Stuart's circuit 80 people enter, one every 5 s, and 9 have a disability", async () => {
  const { Schedule, Disability } = (await start(circuitFor(new Lab(shipped), "cane"))).world.components;
  expect(Array.from(Schedule.arriveAt.subarray(1, 81)).toSorted((a, b) => a - b)).toEqual(
    Array.from({ length: 80 }, (_, i) => 5 * i),
  );
  expect(Disability.type.filter(Boolean)).toHaveLength(9);
});
