import { readdirSync, readFileSync } from "node:fs";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import {
  copy,
  deleteSelection,
  duplicate,
  nudge,
  pasteText,
  selectAll,
  turnSelection,
} from "../../src/editor/model/commands.ts";
import { Document } from "../../src/editor/model/document.ts";
import { rename } from "../../src/editor/model/edits.ts";
import { addFloor, removeFloor, renameFloor } from "../../src/editor/model/floors.ts";
import { TEMPLATES } from "../../src/editor/model/templates.ts";
import { thingsIn } from "../../src/editor/model/things.ts";
import { Snapper } from "../../src/editor/tools/snapping.ts";
import { defaultOptions } from "../../src/editor/tools/tool.ts";
import { TOOLS } from "../../src/editor/tools/tools.ts";
import { checkLevel } from "../../src/index.ts";
import { formatLevel, readDraft } from "../../src/level/file/format.ts";
import { box, run, scene } from "../support/scenes.ts";

/** A document with a hand that works it, at 2 cm a pixel. */
function handOn(level = TEMPLATES.Empty()) {
  const editing = { document: new Document(level), options: defaultOptions() };
  let tool = TOOLS.select.create(editing);
  const pointer = (at, rest = {}) => ({ at, pixel: 0.02, ...rest });
  const hand = {
    ...editing,
    get tool() {
      return tool;
    },
    take(id) {
      tool = TOOLS[id].create(editing);
      return hand;
    },
    drag(from, to, rest = {}) {
      tool.press(pointer(from, rest));
      tool.move(pointer(to, rest));
      tool.release(pointer(to, rest));
      return hand;
    },
    click: (...points) => points.reduce((_, at) => hand.drag(at, at), hand),
    move(at) {
      tool.move(pointer(at));
      return hand;
    },
    type(...keys) {
      for (const key of keys) tool.key(key);
      return hand;
    },
  };
  return hand;
}

const wallsOf = ({ document }) => document.level.floors[0].walls.map(({ points }) => points);
const twoRooms = () => handOn().take("room").drag([0, 0], [6, 6]).drag([6, 1], [10, 8]);

test("a room gets a wall only where it meets another", () => {
  expect(wallsOf(twoRooms())).toEqual([
    [
      [6, 6],
      [6, 1],
    ],
  ]);
});

test("a room drawn inside another is walled all round, and a door opens it", () => {
  const hand = handOn().take("room").drag([0, 0], [10, 10]).drag([2, 2], [6, 6]).take("door").click([4, 2]);
  expect(wallsOf(hand)).toEqual([
    [
      [4.6, 2],
      [6, 2],
      [6, 6],
      [2, 6],
      [2, 2],
      [3.4, 2],
    ],
  ]);
});

test("a door cuts its width out of a wall, and the wall follows when the door is dragged", () => {
  const hand = twoRooms().take("door").click([6.03, 3]);
  expect(hand.document.level.doors).toEqual([{ id: "door-1", from: [6, 3.6], to: [6, 2.4] }]);
  hand.take("select").drag([6, 3.6], [6, 4.5]);
  expect(wallsOf(hand)).toEqual([
    [
      [6, 6],
      [6, 4.5],
    ],
    [
      [6, 2.4],
      [6, 1],
    ],
  ]);
});

test("a door to the outside leads to an exit, and one across a gap joins two rooms", async () => {
  const hand = handOn().take("room").drag([0, 0], [6, 6]).drag([6.5, 0], [10, 6]).take("door").click([6, 3], [10, 3]);
  const { level } = hand.take("crowd").drag([1, 1], [4, 4]).document;
  expect([level.exits.length, checkLevel(level).problems]).toEqual([1, []]);
  expect((await run(level)).people).toMatchObject({ total: 7, exited: 7 });
});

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
  const hand = twoRooms().take("prop").drag([1, 1], [3, 2]).take("select").click([20, 20]).drag([0.5, 0.5], [4, 4]);
  expect(hand.document.selected.map(({ kind }) => kind)).toEqual(["obstacles"]);
  hand.drag([2, 2.52], [0.5, 1.5]);
  expect(hand.document.level.floors[0].obstacles[0].polygon).toEqual([
    [2.5, 0.5],
    [2.5, 2.5],
    [1.5, 2.5],
    [1.5, 0.5],
  ]);
  hand.click([4, 5]).drag([0, 3], [-2, 3.7]);
  expect(hand.document.level.floors[0].walkable[0]).toEqual(box(-2, 0, 6, 6));
});

test("Escape in the middle of any gesture leaves the level as it was", () => {
  for (const id of Object.keys(TOOLS)) {
    const hand = handOn(TEMPLATES["Two floors"]());
    const { level } = hand.document;
    hand.take(id).tool.press({ at: [9, 2], pixel: 0.02 });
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

const spot = fc
  .tuple(fc.integer({ min: -8, max: 110 }), fc.integer({ min: -8, max: 60 }))
  .map(([x, y]) => [x / 4, y / 4]);
const COMMANDS = [
  selectAll,
  deleteSelection,
  duplicate,
  (document) => nudge(document, [0.25, 0]),
  (document) => turnSelection(document, 30),
  (document) => pasteText(document, copy(document), [3, 3], 0.25),
  (document) =>
    document.commit({ level: addFloor(document.level), floor: document.level.floors.length, selection: [] }),
  (document) => document.commit({ level: renameFloor(document.level, 0, `${document.level.floors[0].id}"\n<`) }),
  (document) =>
    document.level.floors.length > 1 &&
    document.commit({ level: removeFloor(document.level, document.floor), floor: 0, selection: [] }),
];
const tool = fc.oneof(fc.constant("select"), fc.constantFrom(...Object.keys(TOOLS)));
const anyEdit = fc.oneof(
  fc.tuple(tool, spot, spot).map(
    ([id, from, to]) =>
      (hand) =>
        hand.take(id).drag(from, to),
  ),
  fc.tuple(tool, spot).map(
    ([id, at]) =>
      (hand) =>
        hand.take(id).click(at).tool.doubleClick({ at, pixel: 0.05 }),
  ),
  fc.tuple(fc.constantFrom("room", "wall", "people", "exit"), spot, spot, spot).map(
    ([id, ...points]) =>
      (hand) =>
        hand
          .take(id)
          .click(...points)
          .type("Enter"),
  ),
  fc.constantFrom(...COMMANDS).map((command) => (hand) => command(hand.document)),
);

test("over random edits, undoing all gives the first level, redoing all the last, and save then open changes nothing", () => {
  let total = 0;
  const property = fc.property(
    fc.constantFrom(...Object.values(TEMPLATES)),
    fc.array(anyEdit, { minLength: 8, maxLength: 20 }),
    (template, edits) => {
      const hand = handOn(template());
      const { document } = hand;
      const history = [formatLevel(document.level)];
      for (const edit of edits) {
        try {
          edit(hand);
        } catch (error) {
          if (error.name !== "InputError") throw error;
        }
        if (formatLevel(document.level) !== history.at(-1)) history.push(formatLevel(document.level));
      }
      total += history.length - 1;
      expect(readDraft(history.at(-1))).toEqual(document.level);
      expect(formatLevel(readDraft(history.at(-1)))).toBe(history.at(-1));
      const travel = (can, go) => {
        const seen = [formatLevel(document.level)];
        for (; document[can]; seen.push(formatLevel(document.level))) document[go]();
        return seen;
      };
      // Each edit is one step, so the way back passes through every level on the way there.
      expect(travel("canUndo", "undo")).toEqual(history.toReversed());
      expect(travel("canRedo", "redo")).toEqual(history);
    },
  );
  fc.assert(property, { seed: 8, numRuns: 120 });
  expect(total).toBeGreaterThan(500);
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
