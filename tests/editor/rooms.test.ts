import { expect, test } from "vitest";
import { deleteSelection, duplicate, nudge, turnSelection } from "../../src/editor/model/commands.ts";
import { checkLevel } from "../../src/index.ts";
import { handOn, isFloorAt } from "../support/hand.ts";
import { box, run, scene } from "../support/scenes.ts";

const line = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y1],
];
const endsOf = ({ from, to }) => [from, to];

/** Two rooms of 6 × 6 m side by side, each with a door to a corridor north of them. */
const terrace = () =>
  handOn()
    .take("room")
    .drag([0, 0], [6, 6])
    .drag([6, 0], [12, 6])
    .drag([-6, 6], [20, 8])
    .take("door")
    .click([2, 6], [8, 6], [20, 7]);

test("a room is dragged with its door, window and contents, and its neighbours stay as they were", () => {
  const hand = terrace()
    .take("window")
    .click([3, 0])
    .take("furniture")
    .click([2, 2])
    .take("crowd")
    .drag([4, 1], [5, 2]);
  const before = hand.document.level;
  const { level } = hand.take("select").drag([1, 4.5], [-2, 4.5]).document;
  expect(level.rooms).toEqual([{ id: "room-1", polygon: box(-3, 0, 3, 6) }, ...before.rooms.slice(1)]);
  expect(level.doors.map(endsOf)).toEqual([line(-0.4, 6, -1.6, 6), ...before.doors.slice(1).map(endsOf)]);
  expect([endsOf(level.windows[0]), level.furniture[0].at, level.crowds[0].area]).toEqual([
    line(-0.9, 0, 0.9, 0),
    [-1, 2],
    box(1, 1, 2, 2),
  ]);
  // Its old floor is gone, its old doorway is shut, and the neighbour has no stray wall.
  expect(
    [
      [4.5, 3],
      [2, 5.95],
      [-1, 5.95],
      [6.05, 3],
    ].map((at) => isFloorAt(level, at)),
  ).toEqual([false, false, true, true]);
  expect(checkLevel(level).problems).toEqual([]);
});

test("a corridor is dragged without the doors of the rooms along it", () => {
  const { level } = terrace().take("select").drag([15, 7], [16, 7]).document;
  expect(level.doors.map(({ from }) => from[0])).toEqual([2.6, 8.6, 21]);
});

test("a room that is dragged onto another keeps its shape, and the other gives way with its door", () => {
  const { level } = terrace().take("select").drag([1, 4.5], [3, 4.5]).document;
  expect(endsOf(level.doors[1])).toEqual(line(9.35, 6, 8.15, 6));
  expect(
    [
      [6, 3],
      [8, 3],
      [8.2, 3],
    ].map((at) => isFloorAt(level, at)),
  ).toEqual([true, false, true]);
});

test("a pushed wall takes the neighbour's wall and its door along, and stops before a room folds up", () => {
  const hand = terrace().take("door").click([6, 2]).take("select").drag([6, 4.5], [7.5, 4.5]);
  const { rooms, doors } = hand.document.level;
  expect(rooms.slice(0, 2).map(({ polygon }) => polygon)).toEqual([box(0, 0, 7.5, 6), box(7.5, 0, 12, 6)]);
  // The second room's door would be cut by the wall, so it gives way.
  expect([endsOf(doors[3]), endsOf(doors[1])]).toEqual([line(7.5, 1.4, 7.5, 2.6), line(8.7, 6, 7.5, 6)]);
  expect(hand.drag([7.5, 4.5], [14, 4.5]).document.level.rooms).toEqual(rooms);
});

test("a rectangle stays one when its corner is dragged", () => {
  const hand = handOn().take("room").drag([0, 0], [6, 6]).take("select").drag([6, 6], [8, 5]);
  expect(hand.document.level.rooms[0].polygon).toEqual(box(0, 0, 8, 5));
});

test("a door slides along its wall and no further, and deleting it closes the wall", () => {
  const hand = terrace().take("select").drag([2, 6], [4, 6.3]);
  expect(endsOf(hand.document.level.doors[0])).toEqual(line(4.6, 6, 3.4, 6));
  nudge(hand.document, [0, 0.25]);
  expect([isFloorAt(hand.document.level, [2, 6]), isFloorAt(hand.document.level, [4, 6])]).toEqual([false, true]);
  deleteSelection(hand.document);
  expect(isFloorAt(hand.document.level, [4, 6])).toBe(false);
});

test("a room is turned, duplicated and deleted as one thing", () => {
  const hand = handOn().take("room").drag([0, 0], [6, 4]).take("door").click([3, 0]).take("furniture").click([1, 1]);
  const { document } = hand.take("select").click([5, 3]);
  turnSelection(document, 90);
  expect([endsOf(document.level.doors[0]), document.level.furniture[0]]).toMatchObject([
    line(5, 1.4, 5, 2.6),
    { at: [4, 0], facing: [-1, 0] },
  ]);
  duplicate(document);
  expect([document.selected.map(({ key }) => key), document.level.furniture[1].at]).toEqual([["rooms/1"], [8, 0]]);
  document.select(["rooms/1"]);
  deleteSelection(document);
  expect(["rooms", "furniture"].map((list) => document.level[list].length)).toEqual([1, 1]);
});

test("a door to the outside is an exit, and one across a gap joins two rooms", async () => {
  const hand = handOn().take("room").drag([0, 0], [6, 6]).drag([6.5, 0], [10, 6]).take("door").click([6, 3], [10, 3]);
  const { level } = hand.take("crowd").drag([1, 1], [4, 4]).document;
  expect([level.doors.map(({ exit }) => exit), checkLevel(level).problems]).toEqual([[undefined, true], []]);
  expect((await run(level)).exits).toMatchObject([{ id: "exit-1", count: 7 }]);
});

const walled = (...walls) => handOn(scene({ walls: walls.map((points) => ({ points, thickness: 0.05 })), crowds: [] }));
const wallsOf = ({ document }) => document.level.floors[0].walls.map(({ points }) => points);

test("in a wall that was drawn as a line, a door cuts its width, slides, and leaves the wall whole when it goes", () => {
  const hand = walled(line(6, 0, 6, 6))
    .take("door")
    .click([6.03, 3]);
  expect(wallsOf(hand)).toEqual([line(6, 0, 6, 2.4), line(6, 3.6, 6, 6)]);
  hand.take("select").drag([6, 3], [7, 4]);
  expect(wallsOf(hand)).toEqual([line(6, 0, 6, 3.4), line(6, 4.6, 6, 6)]);
  deleteSelection(hand.document);
  expect(wallsOf(hand)).toEqual([line(6, 0, 6, 6)]);
});

test.each([
  ["two faces", () => walled(line(6, 0, 6, 6), line(6.3, 6, 6.3, 0))],
  ["two lines end to end", () => walled(line(6, 0, 6, 3.2), line(6, 3.2, 6, 6))],
  [
    "an obstacle",
    () =>
      handOn({
        ...scene({ crowds: [] }),
        floors: [
          { id: "ground", walkable: [box(0, 0, 12, 6)], obstacles: [{ polygon: box(6, 0, 6.3, 6), kind: "wall" }] },
        ],
      }),
  ],
])("a door goes right through a wall of %s", (_, make) => {
  const { level } = make().take("door").click([6, 3]).document;
  const across = [5.99, 6.15, 6.3].flatMap((x) => [2.45, 3, 3.55].map((y) => isFloorAt(level, [x, y])));
  expect([across.includes(false), isFloorAt(level, [6.01, 2.3]), isFloorAt(level, [6.01, 3.7])]).toEqual([
    false,
    false,
    false,
  ]);
});
