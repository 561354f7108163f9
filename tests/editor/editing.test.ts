import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { copy, deleteSelection, pasteText, selectAll } from "../../src/editor/model/commands.ts";
import { Document } from "../../src/editor/model/document.ts";
import { rename } from "../../src/editor/model/edits.ts";
import { renameFloor } from "../../src/editor/model/floors.ts";
import { TEMPLATES } from "../../src/editor/model/templates.ts";
import { thingsIn } from "../../src/editor/model/things.ts";
import { Snapper } from "../../src/editor/tools/snapping.ts";
import { TOOLS } from "../../src/editor/tools/tools.ts";
import { checkLevel } from "../../src/index.ts";
import { formatLevel, readDraft } from "../../src/level/file/format.ts";
import { handOn } from "../support/hand.ts";
import { box, run, scene } from "../support/scenes.ts";

const wallsOf = ({ document }) => document.level.floors[0].walls.map(({ points }) => points);
const twoRooms = () => handOn().take("room").drag([0, 0], [6, 6]).drag([6, 1], [10, 8]);

test("typed lengths go towards the pointer, and two make a rectangle", () => {
  const hand = handOn()
    .take("wall")
    .click([1, 1])
    .move([1.05, 9])
    .type("2", ",", "3", "Enter")
    .move([-5, 3.3])
    .type("4", "Enter", "Enter");
  expect(wallsOf(hand)).toEqual([
    [
      [1, 1],
      [1, 3.3],
      [-3, 3.3],
    ],
  ]);
  hand.take("floor").click([10, 10]).move([12, 5]).type("6", "x", "4", "Enter");
  expect(hand.document.level.floors[0].walkable).toEqual([box(10, 6, 16, 10)]);
});

test("a pointer snaps to a corner, else an edge, else an angle, else the grid, and with Alt to nothing", () => {
  const snapper = new Snapper(thingsIn(scene({ walkable: [box(0.13, 0.13, 5.13, 5.13)], exits: [], crowds: [] })), 0.5);
  const snap = (at, from?, rest = {}) => snapper.snap({ at, pixel: 0.02, ...rest }, from);
  expect(snap([5.2, 5.05])).toEqual({ at: [5.13, 5.13], to: "corner" });
  expect(snap([2.1, 5.2])).toEqual({ at: [expect.closeTo(2), 5.13], to: "edge" });
  expect(snap([3.1, 1.3], [1, 1.23])).toEqual({ at: [3, 1.23], to: "angle" });
  expect(snap([2.7, 2.1], [1, 1], { isStrict: true }).at).toEqual([
    expect.closeTo(1 + Math.sqrt(3)),
    expect.closeTo(2),
  ]);
  expect(snap([2.2, 3.4])).toEqual({ at: [2, 3.5], to: "grid" });
  expect(snap([5.2, 5.05], undefined, { isFree: true }).at).toEqual([5.2, 5.05]);
});

test("a box selects what lies in it, the round handle turns it, and a side's handle resizes a room", () => {
  const hand = twoRooms()
    .take("prop")
    .drag([1, 1], [3, 2])
    .take("select")
    .click([20, 20])
    .drag([0.5, 0.5], [4, 4], { isStrict: true });
  expect(hand.document.selected.map(({ kind }) => kind)).toEqual(["obstacles"]);
  hand.drag([2, 2.52], [0.5, 1.5]);
  expect(hand.document.level.floors[0].obstacles[0].polygon).toEqual([
    [2.5, 0.5],
    [2.5, 2.5],
    [1.5, 2.5],
    [1.5, 0.5],
  ]);
  hand.click([4, 5]).drag([0, 3], [-2, 3.7]);
  expect(hand.document.level.rooms[0].polygon).toEqual(box(-2, 0, 6, 6));
});

test("Escape in the middle of any gesture leaves the level as it was", () => {
  for (const id of Object.keys(TOOLS)) {
    const hand = handOn(TEMPLATES["Two floors"]());
    const { level } = hand.document;
    hand.take(id).tool.press({ at: [9, 3], pixel: 0.02 });
    expect([id, hand.move([4, 7]).tool.cancel()]).toEqual([id, true]);
    hand.tool.release({ at: [4, 7], pixel: 0.02 });
    expect([hand.document.level === level, hand.document.preview]).toEqual([true, undefined]);
  }
});

test("two points and a distance scale the picture about the first", () => {
  const hand = handOn();
  hand.document.setPicture({ image: "data:image/png;", at: [0, 0], width: 30, height: 20 });
  hand.take("scale").click([2, 2], [8, 2]).type("3", "Enter");
  expect(hand.document.picture).toMatchObject({ at: [1, 1], width: 15, height: 10 });
});

test("references follow a rename and a copy, and go with a deletion", () => {
  const { document } = handOn(scene({ crowds: [{ ...scene().crowds[0], exits: ["east"], floor: "ground" }] }));
  const exit = () => thingsIn(document.level).find(({ kind }) => kind === "exits");
  document.commit({ level: renameFloor(rename(document.level, exit(), "gate"), 0, "hall") });
  expect(document.level.crowds[0]).toMatchObject({ exits: ["gate"], floor: "hall" });
  selectAll(document);
  pasteText(document, copy(document), [50, 3], 1);
  expect(document.level.crowds[1]).toMatchObject({ id: "guests-1", exits: ["gate-1"], area: box(44, 0, 49, 6) });
  document.select([exit().key]);
  deleteSelection(document);
  expect(document.level.crowds.map(({ exits }) => exits)).toEqual([undefined, ["gate-1"]]);
});

test.each(Object.keys(TEMPLATES).slice(1))("everyone leaves the template %s", async (name) => {
  const level = TEMPLATES[name]();
  expect([checkLevel(level).problems, (await run(level)).people.inside]).toEqual([[], 0]);
});

test("every shipped level survives open and save, byte for byte", () => {
  const files = readdirSync("levels", { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".level.json"),
  );
  const changed = files.filter((name) => {
    const text = readFileSync(`levels/${name}`, "utf8").replaceAll("\r\n", "\n");
    return formatLevel(new Document(readDraft(text)).level) !== text;
  });
  expect([files.length > 50, changed]).toEqual([true, []]);
});
