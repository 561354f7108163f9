import * as fc from "fast-check";
import { expect, test } from "vitest";
import { isError } from "../../src/base/problems.ts";
import {
  copy,
  deleteSelection,
  duplicate,
  nudge,
  pasteText,
  repeatThisFloor,
  selectAll,
  turnSelection,
} from "../../src/editor/model/commands.ts";
import { addFloor, removeFloor, renameFloor } from "../../src/editor/model/floors.ts";
import { TEMPLATES } from "../../src/editor/model/templates.ts";
import { pointsOf, thingsOn } from "../../src/editor/model/things.ts";
import { TOOLS } from "../../src/editor/tools/tools.ts";
import { checkFit } from "../../src/level/checks/fit.ts";
import { checkRules } from "../../src/level/checks/rules.ts";
import { formatLevel, readDraft } from "../../src/level/file/format.ts";
import { PART_KINDS } from "../../src/level/parts.ts";
import { compileVenue } from "../../src/level/venue/venue.ts";
import { handOn } from "../support/hand.ts";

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
  (document) => repeatThisFloor(document, 2),
  (document) => {
    const text = copy(document);
    document.select([], (document.floor + 1) % document.level.floors.length);
    pasteText(document, text, undefined, 0.25);
  },
  (document) =>
    document.commit({ level: addFloor(document.level), floor: document.level.floors.length, selection: [] }),
  (document) => document.commit({ level: renameFloor(document.level, 0, `${document.level.floors[0].id}"\n<`) }),
  (document) =>
    document.level.floors.length > 1 &&
    document.commit({ level: removeFloor(document.level, document.floor), floor: 0, selection: [] }),
];
const CHOICES = [
  ["Stairwell shape", "spiral"],
  ["Stairwell shape", "L"],
  ["Made of", "ramp"],
  ["Rise per row, m", 0.3],
  ["Piece", "sofa"],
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
  fc.tuple(fc.nat(), spot).map(([nth, to]) => (hand) => {
    const points = pointsOf(thingsOn(hand.document.level, hand.document.floor));
    if (points.length > 0) hand.take("select").drag(points[nth % points.length], to);
  }),
  fc.constantFrom(...CHOICES).map(
    ([label, value]) =>
      (hand) =>
        hand.set(label, value),
  ),
  fc.constant((hand) => hand.options.ownParts.set("mine", readDraft(copy(hand.document)))),
  fc.constantFrom(...COMMANDS).map((command) => (hand) => command(hand.document)),
);

test("over random edits, undoing all gives the first level, redoing all the last, and save then open changes nothing", () => {
  let total = 0;
  const changed = new Set();
  const property = fc.property(
    fc.constantFrom(...Object.values(TEMPLATES)),
    fc.array(anyEdit, { minLength: 8, maxLength: 20 }),
    (template, edits) => {
      const hand = handOn(template());
      const { document } = hand;
      const history = [formatLevel(document.level)];
      for (const edit of edits) {
        const before = document.level;
        try {
          edit(hand);
        } catch (error) {
          if (error.name !== "InputError") throw error;
        }
        for (const kind of PART_KINDS) if (before[kind] !== document.level[kind]) changed.add(kind);
        if (formatLevel(document.level) !== history.at(-1)) history.push(formatLevel(document.level));
      }
      // Whatever has been made of the parts, they can be laid out and judged.
      if (![...checkRules(document.level)].some(isError)) Array.from(checkFit(compileVenue(document.level)));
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
  expect(changed).toEqual(new Set(PART_KINDS));
});
