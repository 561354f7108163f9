import { expect, test } from "vitest";
import { turningDiameter } from "../../../src/systems/locomotion/wheels.ts";
import { box, corridor, mean, record, scene, standing, user } from "../../support/scenes.ts";

test("a wheelchair of 0.76 by 1.07 m turns in its diagonal", () => {
  expect(turningDiameter(0.38, 0.155)).toBeCloseTo(1.312, 3);
});

test.each([
  [1, "reverses out, at 0.5 m/s", 0.5],
  [1.6, "turns about, and leaves at their own speed", 1.1],
])("in a dead end %d m wide a wheelchair user %s", async (width, _, speed) => {
  const { points } = await record(
    scene({
      walkable: [box(0, 0, 6, 6), box(6, 2, 14, 2 + width)],
      exits: [{ id: "west", polygon: box(0, 0, 0.5, 6) }],
      waypoints: [{ id: "end", polygon: box(13.3, 2, 14, 2 + width) }],
      crowds: [user("manual-wheelchair", [4, 2 + width / 2], { route: ["end"], aidSpeed: 1.1 })],
    }),
  );
  const speedBack = (from, to) => mean(points.flatMap(({ x, vx }) => (vx < 0 && x > from && x < to ? -vx : [])));
  expect(speedBack(8, 11)).toBeCloseTo(speed, 1);
  expect(speedBack(1, 2)).toBeCloseTo(1.1, 1);
});

test("someone who follows a wheelchair leaves room for its length", async () => {
  const crowds = [user("manual-wheelchair", [4, 0.45], { aidSpeed: 0.1 }), standing("behind", [[1, 0.45]])];
  const { tracks } = await record(corridor(12, 0.9, { duration: 15, crowds }));
  // Half of 1.07 m, the walker's own half depth, and the standoff.
  expect(tracks.get(1).at(-1).x - tracks.get(2).at(-1).x).toBeGreaterThan(0.535 + 0.13 + 0.15);
});
