import { expect, test } from "vitest";
import { copy, pasteText, repeatThisFloor } from "../../src/editor/model/commands.ts";
import { addFloor, mainFloorOf, removeFloor, repeatFloor } from "../../src/editor/model/floors.ts";
import { checkLevel } from "../../src/index.ts";
import { readDraft } from "../../src/level/file/format.ts";
import { handOn } from "../support/hand.ts";
import { box, run, shipped } from "../support/scenes.ts";

const heightsOf = ({ floors }) => Object.fromEntries(floors.map(({ id, elevation = 0 }) => [id, elevation]));
const endsOf = ({ from, to }) => [from.floor, to.floor];
const hall = () => handOn().take("room").drag([0, 0], [14, 12]).take("door").click([0, 3]);

/** Two floors, with one flight between them. */
function withFlight() {
  const hand = hall();
  repeatThisFloor(hand.document, 1);
  hand.document.select([], 0);
  return hand.take("stairs").drag([4, 9], [9, 9]);
}

test("a repeated floor brings its people, stairwell and lift, but not its exit, and all get out", async () => {
  const hand = hall()
    .take("stairwell")
    .click([12, 6])
    .take("lift")
    .drag([6, 10], [8, 12])
    .take("crowd")
    .drag([1, 1], [4, 3]);
  repeatThisFloor(hand.document, 2);
  const { level } = hand.document;
  const all = ["ground", "floor-1", "floor-2"];
  expect([heightsOf(level), level.stairwells[0].floors, level.lifts[0].floors]).toEqual([
    { ground: 0, "floor-1": 3, "floor-2": 6 },
    all,
    all,
  ]);
  expect([level.doors.length, checkLevel(level).problems]).toEqual([1, []]);
  expect((await run(level)).people).toMatchObject({ total: 15, exited: 15 });
  expect(removeFloor(level, 1).stairwells[0].floors).toEqual(["ground", "floor-2"]);
});

test("copies of a lower floor lift the floors above, and its flights are repeated between them", () => {
  const level = repeatFloor(withFlight().document.level, 0, 2);
  expect(heightsOf(level)).toEqual({ ground: 0, "floor-2": 3, "floor-3": 6, "floor-1": 9 });
  expect(level.links.map(endsOf)).toEqual([
    ["floor-3", "floor-1"],
    ["ground", "floor-2"],
    ["floor-2", "floor-3"],
  ]);
});

test("stairs that are pasted in place on the next floor lead on from there, or from the top floor down", () => {
  const { document } = withFlight();
  const text = copy(document);
  document.commit({ level: addFloor(document.level), floor: 1 });
  pasteText(document, text, undefined, 0.25);
  document.select([], 2);
  pasteText(document, text, undefined, 0.25);
  const { links } = document.level;
  expect(links.map(endsOf).slice(1)).toEqual([
    ["floor-1", "floor-2"],
    ["floor-2", "floor-1"],
  ]);
  expect(links[1].from.edge).toEqual(links[0].from.edge);
});

test("a flight or a lift that is drawn on the floor which the last flight led to names no floor twice", () => {
  const hand = withFlight().set("Leads to", "floor-1");
  hand.document.select([], 1);
  const { lifts, links } = hand.take("lift").drag([10, 0], [12, 2]).take("stairs").drag([9, 5], [4, 5]).document.level;
  expect([lifts[0].floors, endsOf(links[1])]).toEqual([
    ["ground", "floor-1"],
    ["floor-1", "ground"],
  ]);
});

test("a dragged block has the rows and seats that fit, faces the stage, and is filled by a click", () => {
  const hand = handOn()
    .take("room")
    .drag([0, 0], [20, 16])
    .set("Piece", "stage")
    .take("furniture")
    .drag([0, 3], [3, 13]);
  // 10 rows of 0.95 m, and 20 seats of 0.55 m with two aisles of 1.2 m.
  const { level } = hand.take("seats").drag([6, 1], [15.5, 14.5]).take("crowd").click([10, 5]).document;
  expect([level.seating, level.crowds]).toEqual([
    [{ id: "seating-1", at: [6, 7.75], facing: [-1, 0], rows: 10, seats: 20, aisles: 2 }],
    [{ id: "audience-1", seating: "seating-1" }],
  ]);
});

test("a kept selection is placed again as one part, turned", () => {
  const hand = handOn().take("room").drag([0, 0], [6, 4]).take("furniture").click([1, 1]).take("select").click([5, 3]);
  hand.options.ownParts.set("office", readDraft(copy(hand.document)));
  const { rooms, furniture } = hand.take("own").type("t").click([23, 2]).document.level;
  expect(new Set(rooms[1].polygon)).toEqual(new Set(box(21, -1, 25, 5)));
  expect(furniture[1]).toEqual({ id: "desk-2", kind: "desk", at: [24, 0], facing: [-1, 0] });
});

test("the school opens on its ground floor, and not on its yard", () => {
  const school = shipped("school");
  expect(school.floors[mainFloorOf(school)].id).toBe("ground");
});

test("a stairwell that is put on an outer wall faces outward, and opens that wall on every floor", async () => {
  const hand = hall().take("stairwell").click([14, 6]).take("crowd").drag([1, 1], [4, 3]);
  const level = repeatFloor(hand.document.level, 0, 1);
  expect([level.stairwells[0].facing, (await run(level)).people.exited]).toEqual([[1, 0], 10]);
});

test("a stairwell can have an exit of its own, which moves with it", async () => {
  const hand = handOn()
    .take("room")
    .drag([0, 0], [14, 12])
    .take("stairwell")
    .click([14, 6])
    .take("crowd")
    .drag([1, 1], [4, 3]);
  // Its landing reaches 1.3 m out from the wall, and 1.42 m to each side.
  hand.take("door").click([14.65, 7.42]).take("select").drag([17, 6], [17, 8]);
  const level = repeatFloor(hand.document.level, 0, 1);
  expect([level.doors[0].from[1], checkLevel(level).problems]).toEqual([9.42, []]);
  expect((await run(level)).exits).toMatchObject([{ id: "exit-1", count: 10 }]);
});

test("the school takes west stairs of 3 m, and two more storeys", () => {
  const school = shipped("school");
  school.stairwells[0].width = 3;
  expect(checkLevel(repeatFloor(school, 1, 2)).problems).toEqual([]);
});
