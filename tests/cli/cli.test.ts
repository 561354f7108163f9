import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { get } from "node:http";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { serve } from "../../scripts/serve.mjs";
import { checkLevel } from "../../src/index.ts";
import { footfall, saved, scratch } from "../support/files.ts";
import { box, doorOf, run, scene, standing } from "../support/scenes.ts";

test("run --json gives what the API gives for the same flags", async () => {
  const { status, stdout } = footfall(
    "run",
    saved(scene()),
    "--json",
    "--seed",
    7,
    "--preset",
    "default",
    "--on",
    "heuristic",
    "--off",
    "contact,variable-body",
    "--set",
    "heuristic.horizon=4",
    "--set",
    "heuristic.followRoute=false",
    "--duration",
    3,
  );
  const options = {
    seed: 7,
    duration: 3,
    systems: { contact: false, "variable-body": false },
    params: { heuristic: { horizon: 4, followRoute: false } },
  };
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    ...(await run(scene(), options)),
    simulatedSeconds: 3,
    evacuationSeconds: null,
  });
});

test("the summary is readable, and a level's text cannot drive the terminal", () => {
  const { stdout } = footfall("run", saved(scene({ name: "Foyer\u001b[2J" })));
  expect(stdout).toMatch(/^Foyer\ufffd\[2J \(preset default, seed 1\)\nAll 20 people were out after \d+\.\d s/);
  expect(stdout).toMatch(/east +20/);
});

test.each([10, 16, 25])("a trajectory at %d frames a second is in the level's coordinates, and keeps time", (fps) => {
  const file = join(scratch(), "out.txt");
  const level = scene({
    walkable: [box(-100, 50, -80, 56)],
    exits: [{ id: "east", polygon: box(-81, 50, -80, 56) }],
    crowds: [standing("a", [[-99.5, 53.25]])],
  });
  footfall("run", saved(level), "--trajectory", file, "--fps", fps);
  const lines = readFileSync(file, "utf8").split("\n");
  expect(lines.slice(0, 3)).toEqual([`# framerate: ${fps}`, "# id frame x/m y/m z/m", "1 0 -99.500 53.250 0.000"]);
  const xAt = (frame) => Number(lines[2 + frame].split(" ")[2]);
  expect(xAt(8 * fps + 1) - xAt(8 * fps)).toBeCloseTo(1.3 / fps, 2.5);
});

test("an interrupted run leaves the old trajectory whole", async () => {
  const file = saved("old", "out.txt");
  const child = spawn(process.execPath, [
    "dist/cli/main.js",
    "run",
    "levels/concert-hall.level.json",
    "--trajectory",
    file,
  ]);
  await vi.waitUntil(() => readdirSync(dirname(file)).length > 1, 30_000);
  child.kill("SIGINT");
  await once(child, "exit");
  expect([readdirSync(dirname(file)), readFileSync(file, "utf8")]).toEqual([["out.txt"], "old"]);
});

test("someone with no way out makes the status 3", () => {
  const { status, stdout, stderr } = footfall("run", saved(scene({ walls: doorOf(0.2) })));
  expect([status, stdout, stderr]).toEqual([
    3,
    expect.stringContaining("20 stuck"),
    expect.stringContaining("warning: crowd"),
  ]);
});

test("a switch that does nothing says so", () => {
  expect(footfall("run", saved(scene()), "--off", "perception", "--duration", 1).stderr).toContain(
    '"heuristic" has no effect without "perception"',
  );
});

test.each([
  [["--seed", "1.5"], /whole number/],
  [["--duration", "0"], /above 0/],
  [["--preset", "defualt"], /did you mean "default"/],
  [["--off", "contcat"], /did you mean "contact"/],
  [["--on", "contact", "--off", "contact"], /both --on and --off/],
  [["--set", "horizon=3"], /system.param=value/],
  [["--set", "heuristic.horizon=2,5"], /decimal point/],
  [["--set", "heuristic.horizn=3"], /did you mean "horizon"/],
  [["--trajectory", "no/such/folder/out.txt"], /out.txt: error: cannot be written/],
  [["--sed", "1"], /unknown option/],
])("%j is bad input", (flags, cause) => {
  expect(footfall("run", saved(scene()), ...flags)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(cause),
  });
});

test("the trajectory cannot overwrite the level", () => {
  const file = saved(scene());
  expect(footfall("run", file, "--trajectory", file).status).toBe(2);
  expect(JSON.parse(readFileSync(file, "utf8"))).toEqual(scene());
});

test("check, run and the API agree about a bad level", () => {
  const file = saved(scene({ crowds: [{ id: "guests", area: box(1, 1, 3, 3), count: 100 }] }));
  const verdict = checkLevel(readFileSync(file), { file });
  const checked = footfall("check", file, "--json");
  expect([checked.status, JSON.parse(checked.stdout)]).toEqual([2, verdict]);
  const { line, column, message } = verdict.problems[0];
  expect(footfall("run", file)).toMatchObject({ status: 2, stderr: `${file}:${line}:${column}: error: ${message}\n` });
});

test("check --json answers in JSON for a missing file too", () => {
  expect(JSON.parse(footfall("check", "nothing.level.json", "--json").stdout).problems[0].message).toMatch(
    /no such file/,
  );
});

test("open serves the app and the given level on loopback, and nothing else", async () => {
  const server = await serve(saved(scene()));
  onTestFinished(() => void server.stop());
  const { hostname, port } = new URL(server.url);
  const statusOf = async (path, headers = {}) =>
    (await once(get({ hostname, port, path, headers }), "response"))[0].resume().statusCode;
  expect(hostname).toBe("127.0.0.1");
  expect(
    await Promise.all(["/", "/opened-level", "/../../package.json", "/%2e%2e/index.js"].map((path) => statusOf(path))),
  ).toEqual([200, 200, 404, 404]);
  expect(await statusOf("/opened-level", { host: "example.test" })).toBe(403);
  expect(footfall("open", "--port", port)).toMatchObject({ status: 2, stderr: expect.stringContaining("is in use") });
});
