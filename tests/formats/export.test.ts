import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Box3, Raycaster, Vector3 } from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { expect, test } from "vitest";
import { readTrajectoryText } from "../../src/formats/trajectories/text.ts";
import { Replay } from "../../src/simulation/replay.ts";
import { Timeline } from "../../src/simulation/timeline.ts";
import { footfall, saved, scratch } from "../support/files.ts";
import { box, doorOf, scene } from "../support/scenes.ts";

const json = (...args) => JSON.parse(footfall(...args, "--json").stdout);
const near = (value, share) => expect.toSatisfy((other: number) => Math.abs(other / value - 1) <= share);
const measured = scene({
  walls: doorOf(1),
  crowds: [{ id: '=a "b",\nc', area: box(0, 0, 5, 6), count: 50, arrive: { from: 1, to: 8 } }],
  lines: [{ id: "door", from: [6, 2], to: [6, 4] }],
  areas: [{ id: "queue", polygon: box(3.5, 1.5, 5.5, 4.5) }],
});

test.each(["run.txt", "run.CSV", "run.sqlite"])("%s reads back to the same measurements", (name) => {
  const [level, file] = [saved(measured), join(scratch(), name)];
  const ran = json("run", level, "--trajectory", file, "--fps", 20);
  expect(readdirSync(dirname(file))).toEqual([name]);
  const [{ meanDensity, peakDensity, meanVoronoiDensity, meanSpeed }] = ran.areas;
  expect(json("replay", file, "--level", level)).toMatchObject({
    people: ran.people,
    evacuationSeconds: ran.evacuationSeconds,
    exits: ran.exits,
    lines: [{ ...ran.lines[0], flow: near(ran.lines[0].flow, 0.002) }],
    areas: [
      {
        peakDensity,
        meanDensity: near(meanDensity, 0.005),
        meanVoronoiDensity: near(meanVoronoiDensity, 0.005),
        meanSpeed: near(meanSpeed, 0.02),
      },
    ],
    types: [{ meanSeconds: near(ran.types[0].meanSeconds, 0.005), meanDelaySeconds: null }],
  });
});

test("the SQLite file has JuPedSim's tables, and its own geometry to be replayed on", async () => {
  const file = join(scratch(), "run.sqlite");
  footfall("run", saved(scene()), "--trajectory", file, "--duration", 2);
  const database = new (await (await import("sql.js")).default()).Database(readFileSync(file));
  const column = (query): any[] => database.exec(query)[0].values.flat();
  const tables = column("SELECT name FROM sqlite_master WHERE type = 'table'");
  expect(
    tables.map((table) => `${table}(${column(`SELECT name FROM pragma_table_info('${table}')`).join(", ")})`),
  ).toEqual([
    "trajectory_data(frame, id, pos_x, pos_y, ori_x, ori_y)",
    "metadata(key, value)",
    "geometry(hash, wkt)",
    "frame_data(frame, geometry_hash)",
  ]);
  expect(column("SELECT key || '=' || value FROM metadata ORDER BY key").join(" ")).toBe(
    "fps=10 version=2 xmax=12 xmin=0 ymax=6 ymin=0",
  );
  expect(column("SELECT count(*) FROM frame_data JOIN geometry ON hash = geometry_hash")).toEqual([21]);
  expect(json("replay", file).people).toMatchObject({ total: 20, inside: 20 });
});

test("a write that fails leaves the old file whole, and nothing beside it", () => {
  for (const name of ["old.txt", "old.sqlite"]) {
    const file = saved("precious", name);
    const command = `trap '' XFSZ; ulimit -f 64; "$0" dist/cli/main.js run bottleneck --duration 5 --trajectory "$1" 2>&1; echo "status $?"`;
    expect(execFileSync("sh", ["-c", command, process.execPath, file], { encoding: "utf8" })).toMatch(
      /cannot be written.*\nstatus 2\n$/,
    );
    expect([readFileSync(file, "utf8"), readdirSync(dirname(file))]).toEqual(["precious", [name]]);
  }
});

test("a file with no header is in centimetres at 16 frames a second, and heights of heads do not lift people a floor", () => {
  const text = Array.from({ length: 65 }, (_, frame) => `7 ${frame} ${100 + 10 * frame} 300 175`).join("\n");
  const { recording, notes } = readTrajectoryText(Buffer.from(text), "old.txt", {});
  const floors = [...scene().floors, { id: "upper", elevation: 2.5, walkable: [box(0, 0, 12, 6)] }];
  const replay = new Replay(scene({ floors, lines: measured.lines }), recording);
  replay.step(40);
  expect(replay.people()).toMatchObject([{ x: expect.closeTo(4.2), y: 3, vx: expect.closeTo(1.6), floor: "ground" }]);
  expect([replay.run().lines[0].count, notes.length]).toEqual([1, 1]);
});

test("you can walk in a replay, and going back gives the same", () => {
  const { recording } = readTrajectoryText(Buffer.from("# framerate: 1\n# x/m\n1 0 1 1\n1 9 10 1\n"), "a.txt", {});
  const timeline = new Timeline(new Replay(scene(), recording));
  timeline.act({ type: "visit", as: "none" });
  const [, { x }] = timeline.engine.people();
  timeline.act({ type: "steer", command: { x: -1, y: 0, wantsLift: false } });
  const at = (steps) => {
    timeline.approach(steps);
    while (timeline.engine.world.steps < steps) timeline.step();
    return timeline.engine.people();
  };
  const [recorded, you] = at(60);
  expect([recorded.x, you.x < Math.max(0.5, x - 2)]).toEqual([expect.closeTo(4), true]);
  at(100);
  expect(at(60)).toEqual([recorded, you]);
});

test.each([
  ["# framerate: 10\n1 0 1 1\n", /a.txt:1: .*does not give its unit/],
  ["# framerate: 10\n# x/m\n1 0 1 1\n1 1 x 1\n", /a.txt:4: .*needs numbers/],
  ["# framerate: 10\n# x/m\n1 0 1 1\n1 0 2 1\n", /person 1 is in frame 0 twice/],
  ["# framerate: 10\n# x/m\n1 999999999 1 1\n", /limit of 24 hours/],
])("the trajectory %j is refused", (text, message) => {
  expect(() => readTrajectoryText(Buffer.from(text), "a.txt", {})).toThrow(message);
});

test("the walkable area goes out as WKT and comes back the same size", () => {
  const [wkt, level] = ["a.wkt", "a.level.json"].map((name) => join(scratch(), name));
  footfall("export", "concert-hall", "--out", wkt);
  expect(json("import", wkt, "--out", level).walkableArea).toBe(json("check", "concert-hall").walkableArea);
});

test("three.js loads the glTF, with y up and floors that face up", async () => {
  const file = join(scratch(), "a.glb");
  const floors = [
    ...scene({ obstacles: [box(2, 2, 3, 3)] }).floors,
    { id: "upper", elevation: 3, edgeHeight: 0, walkable: [box(6, 0, 12, 6)] },
  ];
  footfall("export", saved(scene({ floors })), "--out", file);
  const { scene: model } = await new GLTFLoader().parseAsync(Uint8Array.from(readFileSync(file)).buffer, "");
  const { min, max } = new Box3().setFromObject(model);
  expect(model.children.map(({ name }) => name)).toEqual(["ground", "upper"]);
  expect([...min, ...max]).toEqual([-0.3, -0.25, -6.3, 12, 3, 0.3].map((value) => expect.closeTo(value)));
  const heightAt = (x, y) =>
    new Raycaster(new Vector3(x, 9, -y), new Vector3(0, -1, 0)).intersectObject(model)[0].point.y;
  expect([heightAt(1, 1), heightAt(2.4, 2.5), heightAt(8, 1)]).toEqual([0, 1, 3].map((value) => expect.closeTo(value)));
});

test("in the glTF each kind of obstacle has its own height, and raked rows theirs", async () => {
  const file = join(scratch(), "a.glb");
  const furniture = ["table", "counter", "shelves"].map((kind, k) => ({ id: kind, kind, at: [3, 1 + 2 * k] }));
  const seating = [{ id: "stalls", at: [9, 5], rows: 3, seats: 4, aisles: [0], rake: 0.4 }];
  footfall("export", saved(scene({ furniture, seating })), "--out", file);
  const { scene: model } = await new GLTFLoader().parseAsync(Uint8Array.from(readFileSync(file)).buffer, "");
  const heightAt = ([x, y]) =>
    new Raycaster(new Vector3(x, 9, -y), new Vector3(0, -1, 0)).intersectObject(model)[0].point.y;
  expect(
    [
      [3, 1],
      [3, 3],
      [3, 5],
      [10, 2.8],
    ].map(heightAt),
  ).toEqual([0.75, 1.05, 1.9, 0.8].map((value) => expect.closeTo(value)));
});
