import { expect, test } from "vitest";
import { fault, record, run } from "../support/scenes.ts";

test("in their first four minutes, ten floors pass down a 1.2 m switchback stair at about the 0.90 to 0.96 a second of the office drill", async () => {
  const { flow } = (await run(fault("crowds/tall-stair-flow"), { duration: 240 })).lines[0];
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
