import { expect, test } from "vitest";
import { fault, record, run } from "../support/scenes.ts";

test("ten floors pass down a 1.2 m switchback stair at about the 0.90 to 0.96 a second of the office drill", async () => {
  // The scene's own sixty a floor take nine times as long to run. `FOOTFALL_FULL=1` runs them.
  const level = fault("crowds/tall-stair-flow");
  const crowds = level.crowds.map((crowd) => ({ ...crowd, count: process.env.FOOTFALL_FULL ? crowd.count : 20 }));
  const { flow } = (await run({ ...level, crowds })).lines[0];
  expect(flow).toBeGreaterThan(0.8);
  expect(flow).toBeLessThan(1.05);
});

test("a crowd goes round a landing two abreast, and someone alone keeps to its inside", async () => {
  const level = fault("crowds/groups-choke-stair");
  const outerShare = async (count) => {
    const { tracks } = await record({ ...level, crowds: [{ ...level.crowds[0], groups: undefined, count }] });
    const turns = [...tracks.values()].map((track) => track.find(({ floor, y }) => floor === "h1" && y > 1.3));
    return turns.filter(({ x }) => x > 4.3 + 0.5).length / count;
  };
  expect(await outerShare(1)).toBe(0);
  expect(Math.abs((await outerShare(30)) - 0.5)).toBeLessThan(0.25);
});
