// Random venues made of parts, turned to any angle: each is one stairwell, or one block of seats.
import { RandomStream } from "../../dist/base/math/random.js";

function drawing(number) {
  const random = new RandomStream(number, "parts");
  let draws = 0;
  const between = (least, most) => Number(random.between(least, most, 1, draws++).toFixed(2));
  const oneOf = (...choices) => choices[Math.floor(random.between(0, choices.length, 1, draws++))];
  const angle = oneOf(0, between(0, 6.28), between(0, 6.28));
  const turn = ([x, y]) => [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
  const [east, north] = oneOf([0, 0], [between(0, 1), between(0, 1)], [500_000, 5_400_000]);
  const at = (x, y) => turn([x, y]).map((value, axis) => Number((value + (axis ? north : east)).toFixed(3)));
  const box = (x0, y0, x1, y1) => [at(x0, y0), at(x1, y0), at(x1, y1), at(x0, y1)];
  return { between, oneOf, at, box, facing: turn([0, 1]) };
}

/** Rooms over each other, with a stairwell in them and a way out of one. */
export function stairwellFor(number) {
  const { between, oneOf, at, box, facing } = drawing(number);
  const kind = oneOf("stairs", "stairs", "ramp");
  const shape = ["straight", "L", "switchback", "spiral"][number % 4];
  const count = kind === "ramp" ? 2 : oneOf(2, 3, 4);
  let elevation = 0;
  const floors = Array.from({ length: count }, (_, k) => ({
    id: `floor-${k}`,
    elevation: (elevation += k > 0 ? between(2.4, kind === "ramp" ? 2.8 : 4.6) : 0),
    walkable: [],
  }));
  const [side, depth] = kind === "ramp" ? [shape === "straight" ? 6 : 26, shape === "straight" ? 46 : 28] : [10, 15];
  const out = oneOf(floors[0], floors[0], floors.at(-1)).id;
  const width = between(kind === "ramp" ? 1.3 : 0.9, 2);
  return {
    version: 1,
    duration: 500,
    floors,
    rooms: floors.map(({ id }) => ({ id, floor: id, polygon: box(-side, -6, side, depth) })),
    stairwells: [
      {
        id: "stair",
        floors: floors.map(({ id }) => id),
        at: at(0, 0),
        facing,
        shape,
        kind,
        turn: oneOf("left", "right"),
        width,
        door: oneOf(undefined, 1),
      },
    ],
    doors: [{ id: "out", floor: out, from: at(-1, -6), to: at(1, -6), exit: true }],
    crowds: floors
      .filter(({ id }) => id !== out)
      .map(({ id }) => ({
        id,
        floor: id,
        area: box(-5, -5, 5, -1),
        count: 15,
        groups: { share: 0.3 },
        mix: kind === "ramp" ? { "manual-wheelchair": 0.1 } : { cane: 0.05 },
      })),
  };
}

/** A hall with a block of seats, and a door at the front. Some have a floor with a door behind the back row too. */
export function theatreFor(number) {
  const { between, oneOf, at, box, facing } = drawing(number);
  const [rows, seats] = [Math.round(between(3, 9)), Math.round(between(12, 20))];
  const [rake, pitch] = [oneOf(0, between(0.1, 0.45), between(0.1, 0.45)), between(0.85, 1.1)];
  const top = rows * rake;
  const hasGallery = top >= 2;
  return {
    version: 1,
    duration: 400,
    floors: [
      { id: "stalls", walkable: [] },
      ...(hasGallery
        ? [{ id: "gallery", elevation: top, walkable: [box(-8, -rows * pitch - 3, 8, 2 - rows * pitch)] }]
        : []),
    ],
    rooms: [{ id: "hall", polygon: box(-11, -13, 11, 6) }],
    seating: [
      {
        id: "stalls",
        at: at(0, 0),
        facing,
        rows,
        seats,
        aisles: oneOf(1, 2, [0, seats], [0, seats >> 1]),
        aisleWidth: between(0.9, 1.5),
        pitch,
        rake,
        curve: oneOf(0, between(10, 70)),
        wheelchairSpaces: oneOf(0, 2),
      },
    ],
    doors: [
      { id: "front", from: at(-1, 6), to: at(0.6, 6), exit: true },
      ...(hasGallery
        ? [
            {
              id: "back",
              floor: "gallery",
              from: at(-1, -rows * pitch - 3),
              to: at(0.4, -rows * pitch - 3),
              exit: true,
            },
          ]
        : []),
    ],
    crowds: [
      {
        id: "audience",
        seating: "stalls",
        share: oneOf(1, between(0.4, 1)),
        reaction: { min: 0, max: between(0, 25) },
        groups: { share: between(0, 0.8) },
        mix: { cane: 0.03, visual: 0.01, "roller-walker": 0.01 },
      },
    ],
  };
}
