import { expect, test } from "vitest";
import { checkLevel } from "../../src/index.ts";
import { building, lift, link } from "../support/buildings.ts";
import { box, fault, scene } from "../support/scenes.ts";

const findings = (level) => checkLevel(level).access.map(({ kind, floor, message }) => `${kind} ${floor}: ${message}`);

test("finds a floor that only stairs serve, until a lift does", () => {
  expect(findings(building())).toEqual(["cannot-leave upper: a wheelchair user cannot get to an exit from 160 m²"]);
  expect(findings(building({ lifts: [lift()] }))).toEqual([]);
});

test("finds a room that can be left but not entered", () => {
  const walls = [
    [0, 0.5],
    [1.5, 4.5],
    [5.1, 6],
  ].map(([from, to]) => ({
    points: [
      [6, from],
      [6, to],
    ],
  }));
  expect(findings(scene({ walls, doors: [{ id: "d", from: [6, 0.5], to: [6, 1.5], oneWay: true }] }))[0]).toMatch(
    /^cannot-reach ground: .* into 3\d m²/,
  );
});

test.each([
  [0.8, 0.2, ["gap ground: a gap is 0.80 m wide; a door needs 0.815 m"]],
  [0.85, 0.2, []],
  [0.85, 2, Array(2).fill("gap ground: a gap is 0.85 m wide; a route needs 0.915 m")],
  [0.92, 2, []],
])("judges a passage %d m wide and %d m long", (width, length, expected) => {
  expect(findings(scene({ obstacles: [box(6, 0, 6 + length, 3), box(6, 3 + width, 6 + length, 6)] }))).toEqual(
    expected,
  );
});

test("passes a ramp of 1:12, and not one of 1:10", () => {
  const ramp = (rise) => findings(building({ rise, links: [link("r", "ramp", [1, 3], [6, 12])] }));
  expect([ramp(0.5), ramp(0.6)]).toEqual([[], ['ramp r: ramp "r" rises 1:10.0, more steeply than 1:12']]);
});

test.each([
  ["ada-32in", []],
  ["ada-lift", [/door of 0.83 m; a lift's door needs 0.915 m/, /car of 0.90 by 0.90 m; a car needs 1.22 m/]],
  ["ada-ramp", [/rises 3.00 m in one run/]],
])("judges %s by the standard", (name, expected) => {
  expect(findings(fault(`access/${name}`))).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

const westExit = { exits: [{ id: "west", polygon: box(0, 0, 0.5, 6) }], crowds: [] };

test.each([
  ["1.2 m wide", [box(6, 2, 14, 3.2)], [/^turning ground: a dead end .* reverse for [89] m/]],
  ["1.5 m wide", [box(6, 2, 14, 3.5)], [/^turning/]],
  ["1.525 m wide", [box(6, 2, 14, 3.525)], []],
  ["that is only an alcove", [box(6, 2, 7, 3.2)], []],
  ["that ends in a room", [box(6, 2, 14, 3.2), box(14, 1.8, 15.6, 3.4)], []],
  ["that ends in the standard's T", [box(6, 2, 14, 2.915), box(13.085, 1.69, 14, 3.225)], []],
])("judges the room to turn in a dead end %s", (_, parts, expected) => {
  expect(findings(scene({ ...westExit, walkable: [box(0, 0, 6, 6), ...parts] }))).toEqual(
    expected.map((pattern) => expect.stringMatching(pattern)),
  );
});

test.each([
  [70, [], [/^passing ground: two wheelchairs cannot pass for 7[01] m/]],
  [55, [], []],
  [70, [box(40, 2, 41.6, 3.6)], []],
])("judges the room to pass in a corridor 1.2 m wide and %d m long", (length, bays, expected) => {
  const walkable = [box(0, 0, 6, 6), box(6, 2, 6 + length, 3.2), box(6 + length, 0, 12 + length, 6), ...bays];
  expect(findings(scene({ ...westExit, walkable }))).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

test.each([
  [0.95, 1.3, 1],
  [1.1, 1, 1],
  [1.1, 1.25, 0],
])("a U-turn round a partition, with aisles of %d m and %d m at its end, has %d findings", (aisle, turn, count) => {
  const top = 2 * aisle + 0.2;
  const level = scene({
    walkable: [box(0, 0, 8, top)],
    obstacles: [box(0, aisle, 8 - turn, aisle + 0.2)],
    exits: [box(0, 0, 0.5, aisle), box(0, aisle + 0.2, 0.5, top)].map((polygon, i) => ({ id: `exit-${i}`, polygon })),
    crowds: [],
  });
  expect(findings(level).filter((finding) => finding.includes("U-turn"))).toHaveLength(count);
});
