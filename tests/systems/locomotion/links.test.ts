import { expect, test } from "vitest";
import { loadLevel } from "../../../src/index.ts";
import { rampShare } from "../../../src/systems/locomotion/slopes.ts";
import { building, floorsOf, lift, link, wheelchair } from "../../support/buildings.ts";
import { apart, box, record, run, standing } from "../../support/scenes.ts";

test("people walk down stairs without a jump, and their height follows the slope", async () => {
  const { points, summary } = await record(building());
  expect([floorsOf(points), summary.people.exited]).toEqual([["upper", "stairs", "ground"], 1]);
  expect(
    Math.max(...points.slice(1).map((point, i) => apart(point, points[i]) + Math.abs(point.z - points[i].z))),
  ).toBeLessThan(0.12);
  for (const { y, z } of points) expect(z).toBeCloseTo(Math.min(3, Math.max(0, (y - 6) / 2)), 6);
});

test("stairs at any angle to the axes are joined to their floors", async () => {
  const turned = JSON.parse(JSON.stringify(building()), (_key, value) =>
    typeof value?.[0] === "number"
      ? [0.8 * value[0] - 0.6 * value[1] + 0.0004, 0.6 * value[0] + 0.8 * value[1]]
      : value,
  );
  expect((await run(turned)).evacuationSeconds).toBeCloseTo((await run(building())).evacuationSeconds, 0);
});

test("people see and touch each other across a join", async () => {
  const level = building({
    links: [link("stairs", "stairs", [1, 1.5], [6, 12])],
    crowds: [
      standing("slow", [[1.25, 13]], { floor: "upper", speed: 0.3 }),
      standing("quick", [[1.25, 14]], { floor: "upper" }),
    ],
  });
  for (const heuristic of [true, false]) {
    const { tracks } = await record(level, { duration: 30, systems: { heuristic } });
    expect(
      Math.min(
        ...tracks
          .get(1)
          .flatMap((slow, i) =>
            tracks.get(2)[i] ? apart(slow, tracks.get(2)[i]) - slow.radius - tracks.get(2)[i].radius : [],
          ),
      ),
    ).toBeGreaterThan(-0.05);
    expect(tracks.get(2).find(({ floor }) => floor === "stairs").time).toBeGreaterThan(2);
  }
});

test("someone walks under a crowded floor as if it were empty", async () => {
  const below = standing("below", [[15, 19]]);
  const above = {
    id: "above",
    floor: "upper",
    area: box(8, 13, 18, 20),
    count: 120,
    reaction: 60,
    mix: { cane: 0.2 },
  };
  const pathOf = async (crowds) => (await record(building({ crowds }), { duration: 10 })).tracks.get(1);
  expect(await pathOf([below, above])).toEqual(await pathOf([below]));
});

test("a wheelchair user takes a far ramp past near stairs, and their group comes too", async () => {
  const links = [link("stairs", "stairs", [1, 3], [6, 12]), link("ramp", "ramp", [17, 18.5], [6, 12])];
  const crowds = [
    wheelchair([2, 14], { party: "pair" }),
    standing("friend", [[3, 14]], { floor: "upper", party: "pair" }),
    standing("alone", [[4, 14]], { floor: "upper" }),
  ];
  const { tracks, summary } = await record(building({ rise: 0.5, links, crowds }));
  expect([1, 2, 3].map((id) => floorsOf(tracks.get(id))[1])).toEqual(["ramp", "ramp", "stairs"]);
  const [walkers, wheeled] = summary.types;
  // 15.5 m to the ramp, 6.5 m down it, and 14.3 m to the exit.
  expect(wheeled.meanDistance).toBeCloseTo(36.3, -0.5);
  expect(wheeled.meanSeconds).toBeGreaterThan(walkers.meanSeconds);
});

test("a manual wheelchair goes at half speed up 1:12, after NIST 2.10", () => {
  expect(rampShare(1 / 12, 6)).toBeCloseTo(0.5);
});

test("an escalator carries at its own speed, and only its own way", async () => {
  const down = {
    id: "down",
    kind: "escalator",
    from: {
      floor: "upper",
      edge: [
        [10, 12],
        [11, 12],
      ],
    },
    to: {
      floor: "ground",
      edge: [
        [10, 6],
        [11, 6],
      ],
    },
    speed: 0.6,
  };
  const { points } = await record(building({ links: [link("up", "escalator", [1, 2], [6, 12]), down] }));
  expect(floorsOf(points)).toEqual(["upper", "down", "ground"]);
  expect(points.filter(({ floor }) => floor === "down").length * 0.05).toBeCloseTo(Math.hypot(6, 3) / 0.6, 0);
});

test.each([
  [
    "an edge off its floor",
    { links: [link("s", "stairs", [1, 3], [6, 11])] },
    /link "s": to.edge does not meet the walkable space of floor "upper"/,
  ],
  ["a ladder", { links: [link("s", "stairs", [1, 3], [11, 12])] }, /steeper than 45°/],
  [
    "two flights in one place",
    { links: [link("s", "stairs", [1, 3], [6, 12]), link("t", "ramp", [2, 4], [6, 12])] },
    /link "t" runs into link "s"/,
  ],
  ["edges on one line", { links: [link("s", "stairs", [1, 3], [12, 12])] }, /two edges that face each other/],
  ["an unknown kind", { links: [link("s", "stair", [1, 3], [6, 12])] }, /did you mean "stairs"/],
  [
    "a lift door off its shaft",
    {
      lifts: [
        lift({
          door: [
            [10, 18],
            [11, 18],
          ],
        }),
      ],
    },
    /lift "lift": door does not lie on an edge/,
  ],
  [
    "a lift that opens into the void",
    {
      lifts: [
        lift({
          door: [
            [16.5, 20],
            [17.5, 20],
          ],
        }),
      ],
    },
    /no walkable space in front of it on floor "ground"/,
  ],
])("%s is refused with its cause", (_name, parts, cause) => {
  expect(() => loadLevel(building(parts))).toThrow(cause);
});
