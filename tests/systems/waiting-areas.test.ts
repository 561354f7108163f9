import { expect, test } from "vitest";
import { box, fault, scene, start } from "../support/scenes.ts";

test("80 people spread over the four quarters of a long waiting area", async () => {
  const simulation = await start(fault("crowds/waiting-area-clump"), { duration: 95 });
  simulation.run();
  const inQuarter = (from) => simulation.people().filter(({ x }) => x >= from && x < from + 5).length;
  expect(Math.min(...[6, 11, 16, 21].map(inQuarter))).toBeGreaterThanOrEqual(8);
});

test("they go round the corner of an L-shaped one", async () => {
  const arms = [
    [4, 0],
    [12, 0],
    [12, 12],
    [9, 12],
    [9, 3],
    [4, 3],
  ];
  const simulation = await start(
    scene({
      duration: 50,
      walkable: [box(0, 0, 12, 3), box(9, 0, 12, 12)],
      exits: [{ id: "west", polygon: box(0, 0, 0.3, 3) }],
      waypoints: [{ id: "lounge", polygon: arms, wait: 100 }],
      crowds: [{ id: "a", area: box(1, 0, 2, 3), count: 30, arrive: { from: 0, to: 25 }, route: ["lounge"] }],
    }),
  );
  simulation.run();
  // 21 of its 51 m² lie beyond y = 5, which is 12 people's share.
  expect(simulation.people().filter(({ y }) => y > 5).length).toBeGreaterThanOrEqual(7);
});
