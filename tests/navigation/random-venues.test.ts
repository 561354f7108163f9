import * as fc from "fast-check";
import { expect, test } from "vitest";
import { isPassable, mazes, shortestWay } from "../support/mazes.ts";
import { apart, start } from "../support/scenes.ts";

const bodyOf = ({ width }) => ({ params: { body: { radius: width / 2, radiusSpread: 0, leastShare: 1 } } });
const RUNS = Number(process.env.FOOTFALL_RUNS ?? 20);

test("a route exists exactly where a body of that width can pass", async () => {
  const found = new Set();
  await fc.assert(
    fc.asyncProperty(mazes, async (maze) => {
      const simulation = await start(maze.level, bodyOf(maze));
      simulation.step();
      const hasRoute = simulation.world.components.Route.remaining[1] < Infinity;
      expect(hasRoute).toBe(isPassable(maze));
      found.add(hasRoute);
    }),
    { seed: 15, numRuns: 2 * RUNS },
  );
  expect(found.size).toBe(2);
});

test("a lone walker's way is within 3 % of the shortest for their width", async () => {
  await fc.assert(
    fc.asyncProperty(mazes.filter(isPassable), async (maze) => {
      const simulation = await start(maze.level, bodyOf(maze));
      let walked = 0;
      simulation.step();
      for (let [last] = simulation.people(); !simulation.done; simulation.step(2)) {
        const [now] = simulation.people();
        walked += apart(last, now);
        last = now;
      }
      expect(simulation.summary().people.exited).toBe(1);
      expect(Math.abs(walked / shortestWay(maze) - 1)).toBeLessThan(0.03);
    }),
    { seed: 15, numRuns: RUNS },
  );
});
