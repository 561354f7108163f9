import { describe, expect, test } from "vitest";
import { checkLevel, createSimulation, InputError, loadLevel } from "../../src/index.ts";
import { box, doorOf, scene, standing } from "../support/scenes.ts";

const messages = (level) => checkLevel(level).problems.map(({ message }) => message);
const crowd = (rest) => scene({ crowds: [{ id: "guests", area: box(0, 0, 5, 6), count: 5, ...rest }] });

const TEXT = `{
  "version": 1, // Café €
  "name": "Café – €",
  "floors": [{ "id": "ground", "walkable": [[[0,0],[9,0],[9,5],[0,5]]] }],
  "exits": [{ "id": "east", "polygon": [[8,0],[9,0],[9,5],[8,5]] },],
  "crowds": [{
    "id": "guests", "positions": [[1,1]],
    "exits": ["east"]
  }]
}`;

test("an error gives the file, the line, the thing's id and the cause", () => {
  expect(checkLevel(TEXT.replace('["east"]', '["eats"]'), { file: "a.level.json" }).problems).toEqual([
    {
      severity: "error",
      file: "a.level.json",
      line: 8,
      column: 15,
      id: "guests",
      path: ["crowds", 0, "exits", 0],
      message: 'crowd "guests": exits[0] names no exit: "eats"; did you mean "east"?',
    },
  ]);
});

test("the walkable area is the union, less obstacles and walls", () => {
  const level = scene({
    walkable: [box(0, 0, 8, 6), box(6, 0, 12, 6).toReversed()],
    obstacles: [box(1, 1, 2, 3)],
    walls: doorOf(1),
  });
  expect(checkLevel(level)).toEqual({ walkableArea: 72 - 2 - 5 * 0.2, problems: [], access: [] });
});

test("rooms that meet along part of a slanted edge are joined", () => {
  const walkable = [
    [
      [0, 0],
      [5, 0],
      [7, 7],
      [0, 7],
    ],
    [
      [5 + 2 / 7, 1],
      [12, 1],
      [12, 5],
      [5 + 10 / 7 + 0.001, 5],
    ],
  ];
  expect(messages(scene({ walkable }))).toEqual([]);
});

describe("a file gives the same level", () => {
  const utf16 = Buffer.from(`\ufeff${TEXT}`, "utf16le");
  test.each([
    ["with a byte-order mark and CRLF", Buffer.from(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`)],
    ["in UTF-16", utf16],
    ["in big-endian UTF-16", Buffer.from(utf16).swap16()],
    ["in Windows-1252", Buffer.from(TEXT.replaceAll("€", "\u0080").replace("–", "\u0096"), "latin1")],
  ])("%s", (_name, bytes) => {
    expect(loadLevel(bytes)).toEqual({ ...loadLevel(TEXT), name: "Café – €" });
  });
});

test.each([
  ["an empty file", "", /is empty/],
  ["a missing comma", '{"version": 1 "floors": []}', /comma is missing/],
  ["a duplicate key", '{"version": 1, "version": 1}', /"version" appears twice/],
  ["deep nesting", "[".repeat(100_000), /deeper than the limit of 64/],
  ["a list in place of a level", "[]", /the level must be an object/],
  ["a newer version", { version: 99 }, /99 is newer/],
  ["no version", { ...scene(), version: undefined }, /version is missing/],
  ["a mistyped key", crowd({ sped: 1 }), /crowd "guests": sped is not a known key; did you mean "speed"/],
  ["a number in quotes", crowd({ speed: "1,2" }), /speed must be a number.*write 1.2 without quotes/],
  ["a fault inside a choice of forms", crowd({ speed: { mean: -1 } }), /speed.mean must be at least 0.05, not -1/],
  ["half a person", crowd({ count: 2.5 }), /count must be a whole number, not 2.5/],
  ["an area with positions", crowd({ positions: [[1, 1]] }), /either "area" or "positions", not both/],
  ["arrivals that run backwards", crowd({ arrive: { from: 9, to: 2 } }), /ends at 2 s, before it starts/],
  ["an unknown floor", crowd({ floor: "Ground" }), /names no floor: "Ground"; did you mean "ground"/],
  [
    "a point with three numbers",
    scene({
      walkable: [
        [
          [0, 0, 0],
          [1, 0],
          [1, 1],
        ],
      ],
    }),
    /walkable\[0\]\[0\] must be a point/,
  ],
  [
    "a bow tie",
    scene({
      walkable: [
        [
          [0, 0],
          [4, 4],
          [4, 0],
          [0, 4],
        ],
      ],
    }),
    /crosses itself at \(2, 2\)/,
  ],
  ["a flat polygon", scene({ obstacles: [box(1, 1, 3, 1)] }), /encloses no area/],
  ["a plan in millimetres", scene({ walkable: [box(0, 0, 12_000, 6000)] }), /12,000 m across; the limit is 10,000/],
  ["too much ground", scene({ walkable: [box(0, 0, 5000, 5000)] }), /25,000,000 m² of walkable space/],
  ["too many people", crowd({ count: 200_001 }), /limit is 200,000/],
  ["an exit outside", scene({ exits: [{ id: "far", polygon: box(20, 0, 21, 1) }] }), /exit "far" does not touch/],
  ["an id used twice", scene({ crowds: [standing("a", [[1, 1]]), standing("a", [[2, 1]])] }), /used twice/],
  [
    "a position in a wall",
    scene({ walls: doorOf(1), crowds: [standing("a", [[6, 1]])] }),
    /crowd "a".*\(6, 1\) is in a wall/,
  ],
  ["an unknown system", scene({ model: { systems: { contcat: false } } }), /did you mean "contact"/],
  [
    "a parameter out of range",
    scene({ model: { params: { heuristic: { horizon: 99 } } } }),
    /horizon must be a number from 0.5 to 15 m, not 99/,
  ],
  [
    "a preset named after a built-in property",
    scene({ model: { preset: "constructor" } }),
    /preset cannot be "constructor"/,
  ],
])("%s is refused with its cause", (_name, level: any, cause) => {
  expect(() => loadLevel(level)).toThrow(cause);
});

test("a crowd that does not fit is named, with how many do", () => {
  // 2 × 2 m in the open, with 0.16 m of overhang all round, at 7 people per m².
  expect(messages(crowd({ area: box(1, 1, 3, 3), count: 100 }))).toEqual([
    expect.stringMatching(/"guests": count is 100, but only 37 people fit/),
  ]);
});

test("crowds that share an area share its room", () => {
  const crowds = ["a", "b"].map((id) => ({ id, area: box(1, 1, 3, 3), count: 30 }));
  expect(messages(scene({ crowds }))).toEqual([expect.stringMatching(/"b": count is 30, but only 7 people fit/)]);
});

test("a crowd with no way out gets a warning", () => {
  expect(checkLevel(scene({ walls: doorOf(0.3) })).problems).toMatchObject([
    { severity: "warning", id: "guests", message: expect.stringMatching(/no way out.*100 %/) },
  ]);
});

test("a level with nothing but a floor says what it still needs", () => {
  expect(messages(scene({ exits: [], crowds: [] }))).toEqual([
    expect.stringMatching(/no exits/),
    expect.stringMatching(/no crowds/),
  ]);
});

test("a level that was changed after loading is checked again when it is run", async () => {
  const level = loadLevel(TEXT);
  level.exits = [];
  await expect(createSimulation(level)).rejects.toThrow(InputError);
});

test("a long file is refused where it passes a limit, but not for what its comments and text say", () => {
  const long = (description, rest = "") =>
    `/* [0, 99999] ${" ".repeat(1e6)} */\n${JSON.stringify(scene({ description })).slice(0, -1)}${rest}}`;
  expect(checkLevel(long('"[0, 99999]')).problems).toEqual([]);
  expect(checkLevel(long("", ',\n"lines": [{ "id": "a", "from": [0, 0], "to": [0, 99999] }]')).problems).toMatchObject([
    { line: 3, message: expect.stringContaining("limit of 10,000 m across") },
  ]);
});
