import { expect, test } from "vitest";
import { areaOf, contains } from "../../src/base/math/region.ts";
import { checkLevel } from "../../src/index.ts";
import { heightOn } from "../../src/level/venue/links.ts";
import { shellOf } from "../../src/level/venue/shell.ts";
import { compileVenue } from "../../src/level/venue/venue.ts";
import { box, run, scene, shipped } from "../support/scenes.ts";

const messagesOf = (level) => checkLevel(level).problems.map(({ message }) => message);
const close = (values) => values.map((value) => expect.closeTo(value));

/** Halls of 60 × 60 m over each other, with a stairwell that is entered at (20, 5). */
function tower(heights, stairwell, rest = {}) {
  const floors = heights.map((elevation, k) => ({ id: `f${k}`, elevation, walkable: [box(0, 0, 60, 60)] }));
  const stairwells = [{ id: "core", floors: floors.map(({ id }) => id), at: [20, 5], ...stairwell }];
  return scene({ floors, stairwells, ...rest });
}

const hall = (seating, rest = {}) =>
  scene({
    walkable: [box(0, 0, 24, 20)],
    exits: [{ id: "east", polygon: box(23.5, 16, 24, 20) }],
    seating: [{ id: "stalls", at: [12, 15], rows: 10, seats: 20, ...seating }],
    crowds: [{ id: "audience", seating: "stalls" }],
    ...rest,
  });

test("rooms have a wall only where they meet, and a door is a gap in it", () => {
  const rooms = [
    { id: "a", polygon: box(0, 0, 6, 6) },
    { id: "b", polygon: box(6, 1, 12, 8) },
  ];
  const areaWith = (doors) => checkLevel(scene({ walkable: [], rooms, doors })).walkableArea;
  // 36 + 42 m², less 5 m of wall that is 0.2 m thick.
  expect([areaWith([]), areaWith([{ id: "d", from: [6, 2], to: [6, 3] }])]).toEqual([77, 77.2]);
});

test("a room inside another keeps its walls, whichever comes first", () => {
  const rooms = [
    { id: "office", polygon: box(6, 1, 10, 4) },
    { id: "hall", polygon: box(0, 0, 12, 6) },
  ];
  expect(
    [rooms, rooms.toReversed()].map((each) => checkLevel(scene({ walkable: [], rooms: each })).walkableArea),
  ).toEqual([69.2, 69.2]);
});

test("a switchback has two flights and a half landing to a storey, as long as the tallest storey needs", () => {
  const { floors, links } = compileVenue(tower([0, 3.6, 6.6], {}));
  // 1.8 m of rise at a slope of 0.6 is 3 m.
  expect(links.map((link) => [link.run, link.to.z])).toEqual([1.8, 3.6, 5.1, 6.6].map((z) => close([3, z])));
  expect(floors.filter(({ part, link }) => part && !link).map(({ id, elevation }) => [id, elevation])).toEqual([
    ["core", 1.8],
    ["core", 5.1],
  ]);
});

test("a spiral rises evenly through three quarters of a turn, to the right or to the left", () => {
  for (const [turn, side] of [
    ["right", -1],
    ["left", 1],
  ] as const) {
    const [link] = compileVenue(tower([0, 3], { shape: "spiral", turn })).links;
    const [x, y] = link.bend.centre;
    // It starts an eighth of a turn past the entrance, so the side, back and far side are at 1/6, 3/6 and 5/6.
    expect([heightOn(link, x + side, y), heightOn(link, x, y + 1), heightOn(link, x - side, y)]).toEqual(
      close([0.5, 1.5, 2.5]),
    );
    expect(link.run).toBeCloseTo(5);
  }
});

test.each(["straight", "L", "switchback", "spiral"])(
  "a %s ramp meets the access audit, and a wheelchair goes down it",
  async (shape) => {
    const crowds = [{ id: "user", floor: "f1", positions: [[20, 2]], mix: { "manual-wheelchair": 1 } }];
    const level = tower([0, 2.4], { kind: "ramp", shape }, { crowds });
    expect(checkLevel(level)).toMatchObject({ problems: [], access: [] });
    expect((await run(level)).people.exited).toBe(1);
  },
);

test("a folded ramp joins floors that lie side by side, half a metre apart", async () => {
  const floors = [
    { id: "yard", walkable: [box(0, 0, 20, 12)] },
    { id: "terrace", elevation: 0.5, walkable: [box(20, 0, 30, 5)] },
  ];
  const stairwells = [{ id: "ramp", kind: "ramp", floors: ["yard", "terrace"], at: [20, 5] }];
  const level = scene({
    floors,
    stairwells,
    crowds: [{ id: "a", floor: "terrace", positions: [[25, 2]], mix: { "manual-wheelchair": 1 } }],
  });
  expect([messagesOf(level), (await run(level)).people.exited]).toEqual([[], 1]);
});

test("seats lie where their rows, aisles and rake put them, and all face the same way", () => {
  const { seating, floors, origin } = compileVenue(hall({ rake: 0.3, aisles: [0, 12] }));
  const [{ seats }] = seating;
  const placeOf = ({ at, floor }) => [at[0] + origin[0], at[1] + origin[1], floors[floor].elevation];
  // The rows are 13.4 m long, from x = 5.3 m. The last seat is the leftmost of the tenth row.
  expect([seats.length, placeOf(seats[0]), placeOf(seats[12]), placeOf(seats[199])]).toEqual([
    200,
    close([6.775, 14.25, 0]),
    close([14.575, 14.25, 0]),
    close([6.775, 5.7, 2.7]),
  ]);
  expect(new Set(seats.map(({ facing }) => facing.map(Math.abs).join()))).toEqual(new Set(["0,1"]));
});

test("on a curve every seat faces one point", () => {
  const [{ seats }] = compileVenue(hall({ curve: 60 })).seating;
  // 13.4 m of arc over 60° has a radius of 12.8 m.
  for (const { at, facing } of seats)
    expect(Math.atan2(12 - at[0], 27.796 - at[1])).toBeCloseTo(Math.atan2(...facing), 3);
});

test("seats that a pillar stands in are left out, and the audit has nothing to say of the rows", () => {
  const level = hall({ rake: 0.2, wheelchairSpaces: 2 }, { furniture: [{ id: "p", kind: "pillar", at: [12, 10.7] }] });
  const { seating, crowds } = compileVenue(level);
  // Each wheelchair space takes two seats, and the pillar two.
  expect([seating[0].seats.length, seating[0].spaces.length, crowds[0].count]).toEqual([194, 2, 196]);
  expect(checkLevel(level)).toMatchObject({ problems: [], access: [] });
});

test("a gate line has as many turnstiles as fit, one of them wide, and lets through what they can serve", async () => {
  const level = scene({
    gates: [{ id: "in", from: [7, 0], to: [7, 6], serviceTime: 4 }],
    crowds: [{ id: "a", area: box(0, 0, 5, 6), count: 48 }],
  });
  // 0.95 m and five of 0.6 m, between seven cabinets of 0.3 m, would be 6.05 m.
  expect(compileVenue(level).doors.map(({ id, from, to }) => [id, to[1] - from[1]])).toEqual(
    [0.95, 0.6, 0.6, 0.6, 0.6].map((width, k) => [`in-${k + 1}`, expect.closeTo(width)]),
  );
  expect((await run(level)).evacuationSeconds).toBeGreaterThan((48 / 5) * 4);
});

test("an array of furniture grows to the right of its first piece and behind it", () => {
  const furniture = [
    { id: "d", kind: "desk", at: [3, 1], facing: [-1, 0], size: [1, 0.5], repeat: [2, 3], spacing: [3, 2] },
  ];
  const [{ walkable }] = compileVenue(scene({ furniture })).floors;
  expect([areaOf(walkable), contains(walkable, 7, 4), contains(walkable, 7, 4.6)]).toEqual([69, false, true]);
});

const lift = {
  id: "up",
  polygon: box(19, 8, 21, 10),
  door: [
    [21, 8.5],
    [21, 9.5],
  ],
  floors: ["f0", "f1"],
};
test.each([
  [
    tower([0, 3], {}, { rooms: [{ id: "r", floor: "f1", polygon: box(10, 7, 20, 20) }] }),
    'stairwell "core" runs into a wall or an obstacle on floor "f1"',
  ],
  [tower([0, 3], {}, { lifts: [lift] }), 'stairwell "core" runs into lift "up"'],
  [tower([0, 3], { floors: ["f0", "f9"] }), 'stairwell "core": floors[1] names no floor'],
  [tower([0, 3, 4], {}), "each must be at least 2 m above the last"],
  [hall({ rake: 0.2, aisles: 0 }), 'seating "stalls" is raked, so it needs an aisle'],
  [hall({ rake: 0.2, at: [12, 6] }), "has an aisle that runs into a wall or an obstacle, or off the floor"],
  [hall({ wheelchairSpaces: 12 }), "wheelchairSpaces is 12, but the front row has room for"],
  [
    hall({}, { crowds: [{ id: "a", seating: "stalls", count: 201 }] }),
    'crowd "a" needs 201 seats, but seating "stalls" has 200',
  ],
  [hall({}, { crowds: [{ id: "a", seating: "stall" }] }), 'names no seating: "stall"; did you mean "stalls"?'],
  [
    hall({}, { crowds: [{ id: "a", seating: "stalls", count: 10, mix: { "manual-wheelchair": 0.1 } }] }),
    "wheelchair spaces, but",
  ],
  [
    hall(
      { rake: 0.3 },
      {
        floors: [
          { id: "g", walkable: [box(0, 0, 24, 20)] },
          { id: "top", elevation: 4, walkable: [box(0, 0, 24, 20)] },
        ],
      },
    ),
    'less than 2 m of headroom under floor "top"',
  ],
  [scene({ gates: [{ id: "g", from: [7, 0], to: [7, 6], count: 9 }] }), 'gate "g" is too short: 9 gates need 8.75 m'],
  [scene({ gates: [{ id: "g", from: [7, 0], to: [7, 4] }] }), "people can walk round it"],
  [
    scene({ rooms: [{ id: "r", polygon: box(20, 0, 24, 4) }], doors: [{ id: "d", from: [21, 0], to: [22, 0] }] }),
    'door "d" leads nowhere',
  ],
  [
    scene({ seating: Array.from({ length: 5 }, (_, k) => ({ id: `s${k}`, at: [0, 0], rows: 100, seats: 500 })) }),
    "make 250,000 seats",
  ],
])("a faulty part is named with its cause (%#)", (level, message) => {
  expect(messagesOf(level)).toContainEqual(expect.stringContaining(message));
});

test("stairs that are widened up to a room leave its wall standing", () => {
  const floors = [
    { id: "ground", walkable: [box(3, 0, 12, 8), box(0, 0, 3, 1)] },
    { id: "upper", elevation: 3, walkable: [box(0, 7, 3, 9)] },
  ];
  const end = (floor, y) => ({
    floor,
    edge: [
      [0, y],
      [3, y],
    ],
  });
  const { wall } = shellOf(
    compileVenue(scene({ floors, links: [{ id: "s", kind: "stairs", from: end("ground", 1), to: end("upper", 7) }] })),
    0,
  );
  expect([contains(wall, 2.96, 4), contains(wall, 1.5, 1.04)]).toEqual([true, false]);
});

test("the shipped venues that are made of parts have few floors", () => {
  expect(["stadium-stand", "theatre", "school", "office-tower"].map((name) => shipped(name).floors.length)).toEqual([
    3, 2, 3, 10,
  ]);
});
