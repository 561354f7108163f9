import { expect, test } from "vitest";
import { checkLevel } from "../../src/index.ts";
import { building, lift, link } from "../support/buildings.ts";
import { box, scene } from "../support/scenes.ts";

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
