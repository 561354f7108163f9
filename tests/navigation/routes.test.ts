import { expect, test } from "vitest";
import { Probe } from "../../src/navigation/probe.ts";
import { routesOf } from "../../src/navigation/venue-routes.ts";
import { tileAt } from "../../src/navigation/window.ts";
import { openVenue } from "../../src/simulation/checking/check.ts";
import { box, doorOf, record, run, scene, shipped, standing } from "../support/scenes.ts";

/** Infinity where there is no way. */
function distanceOut(level, [x, y], bodyWidth) {
  const { venue } = openVenue(level);
  const routes = routesOf(venue);
  const profile = routes.profileOf(bodyWidth);
  const legs = routes.legsFor(profile);
  const probe = new Probe(routes.grid);
  const at = [x - venue.origin[0], y - venue.origin[1]] as const;
  const space = legs.graph.spaces.spaceOf(probe.enter(0, ...at, 0, legs.graph.spaces));
  const leg = legs.toGoal(0, space, profile);
  const { window, field } = leg.chart(leg.isTiled ? tileAt(...at, -1) : -1);
  return probe.value(window, field);
}

const turned =
  (degrees) =>
  ([x, y]) => {
    const angle = (degrees * Math.PI) / 180;
    return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
  };

test.each([0, 7, 22.5, 30, 45, 61, 90, 133])(
  "a passage at %d° lets through a body 1 cm narrower, and none 1 cm wider",
  (degrees) => {
    const turn = turned(degrees);
    for (const width of [0.42, 0.6, 0.9]) {
      const walkable = [box(0, 0, 4, 6), box(3, 3, 9, 3 + width), box(8, 0, 12, 6)].map((ring) => ring.map(turn));
      const level = scene({ walkable, exits: [{ id: "east", polygon: box(11, 0, 12, 6).map(turn) }], crowds: [] });
      expect(distanceOut(level, turn([2, 3]), width - 0.01)).toBeLessThan(30);
      expect(distanceOut(level, turn([2, 3]), width + 0.01)).toBe(Infinity);
    }
  },
);

test("the gap between two corners is measured along its diagonal", () => {
  const level = scene({ obstacles: [box(5, 0, 6, 3), box(6.3, 3.4, 7.3, 6)] });
  expect(distanceOut(level, [2, 3], 0.49)).toBeLessThan(30);
  expect(distanceOut(level, [2, 3], 0.51)).toBe(Infinity);
});

test("distance in the open is the straight line's, within 2 %", () => {
  const level = scene({ walkable: [box(0, 0, 50, 50)], exits: [{ id: "east", polygon: box(41, 31, 42, 32) }] });
  expect(distanceOut(level, [1, 1], 0.4) / 50).toBeCloseTo(1, 1.4);
});

test("the grid's size follows the walkable area, not the bounding box", () => {
  const { venue } = openVenue(scene({ walkable: [box(0, 0, 2000, 6), box(0, 0, 6, 2000)] }));
  expect(routesOf(venue).grid.count).toBe(16 * (2 * 2000 * 6 - 36));
});

test("a 1 cm crack between walls attracts nobody", async () => {
  const walls = [
    {
      points: [
        [6, 0],
        [6, 1],
      ],
    },
    {
      points: [
        [6, 1.01],
        [6, 5],
      ],
    },
  ];
  const { summary, points } = await record(scene({ walls, crowds: [standing("a", [[2, 1]])] }));
  expect(summary.evacuationSeconds).toBeLessThan(11);
  expect(points.filter(({ x, y }) => x > 5 && x < 6 && y < 3)).toEqual([]);
});

test("a wide body goes round a gap that a narrow one takes", async () => {
  const level = scene({
    walls: [
      {
        points: [
          [6, 0],
          [6, 1],
        ],
      },
      {
        points: [
          [6, 1.6],
          [6, 4.8],
        ],
      },
    ],
    crowds: [standing("a", [[3, 1.3]])],
  });
  const crossingAt = async (radius) => {
    const { points } = await record(level, {
      systems: { "variable-body": false },
      params: { body: { radius, radiusSpread: 0 } },
    });
    return points.find(({ x }) => x > 6).y;
  };
  expect(await crossingAt(0.25)).toBeLessThan(1.6);
  expect(await crossingAt(0.35)).toBeGreaterThan(4.8);
});

test.each([
  [
    "a U-shaped recess",
    {
      walls: [
        {
          points: [
            [3, 1],
            [7, 1],
            [7, 5],
            [3, 5],
          ],
        },
      ],
    },
    [6.5, 3],
  ],
  ["the line of a door", { walls: doorOf(0.8) }, [6, 3]],
  ["behind a pillar, dead centre", { obstacles: [box(5, 2, 7, 4)] }, [4.7, 3]],
  ["against a wall", { walls: doorOf(0.8) }, [5.88, 0.02]],
  [
    "a narrow hairpin",
    {
      walls: [
        {
          points: [
            [0.5, 0.5],
            [6, 0.5],
            [6, 6],
          ],
          thickness: 0.05,
        },
        {
          points: [
            [0.5, 0.5],
            [0.5, 3],
          ],
          thickness: 0.05,
        },
      ],
    },
    [1, 1],
  ],
])("someone who starts at %s finds the way out", async (_name, parts, position) => {
  expect((await run(scene({ ...parts, crowds: [standing("a", [position])] }))).evacuationSeconds).toBeLessThan(22);
});

test("a queue sends some people to a farther exit, and saves time", async () => {
  const weighing = await run(shipped("two-exits"));
  const nearest = await run(shipped("two-exits"), { params: { navigation: { queueWeight: 0 } } });
  expect(weighing.exits[1].count).toBeGreaterThan(50);
  expect(weighing.exits[0].count).toBeGreaterThan(weighing.exits[1].count);
  expect(weighing.evacuationSeconds).toBeLessThan(0.8 * nearest.evacuationSeconds);
});

test("people keep to their crowd's exits, even past a nearer one", async () => {
  const exits = [
    { id: "near", polygon: box(5, 0, 6, 6) },
    { id: "east", polygon: box(11.5, 0, 12, 6) },
  ];
  const summary = await run(
    scene({
      exits,
      crowds: [
        standing(
          "a",
          [
            [1, 1],
            [1, 3],
          ],
          { exits: ["east"] },
        ),
      ],
    }),
  );
  expect(summary.exits.map(({ count }) => count)).toEqual([0, 2]);
});
