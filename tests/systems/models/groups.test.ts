import { expect, test } from "vitest";
import { box, corridor, exitTimes, fault, record, run, spread, standing } from "../../support/scenes.ts";

test("groups take little longer down a stair than people on their own", async () => {
  const level = fault("crowds/groups-choke-stair");
  const alone = { ...level, crowds: [{ ...level.crowds[0], groups: undefined }] };
  const ratio = (await run(level)).evacuationSeconds / (await run(alone)).evacuationSeconds;
  expect(ratio).toBeGreaterThan(0.9);
  expect(ratio).toBeLessThan(1.25);
});

test("a party stays by a member who reacts late, is not called stuck, and leaves together", async () => {
  const level = fault("crowds/party-leaves-member");
  const { tracks } = await record(level);
  expect(Math.max(...tracks.get(1).flatMap(({ time, x }) => (time < 120 ? x : [])))).toBeLessThan(3);
  expect(spread(exitTimes(tracks))).toBeLessThan(3);
  expect((await run(level, { duration: 100 })).stuck).toEqual([]);
});

test("someone who waits for a companion holds up nobody in a narrow corridor, and does not leave alone", async () => {
  const others = { id: "others", area: box(6, 0, 13, 1.2), count: 12 };
  const pair = [
    standing("early", [[15, 0.6]], { party: "p" }),
    standing("late", [[1, 0.6]], { party: "p", reaction: 40 }),
  ];
  const times = exitTimes((await record(corridor(25, 1.2, { crowds: [...pair, others] }))).tracks);
  const unhindered = (await run(corridor(25, 1.2, { crowds: [others] }))).evacuationSeconds;
  expect(Math.max(...times.slice(2))).toBeLessThan(unhindered + 10);
  expect(spread(times.slice(0, 2))).toBeLessThan(6);
});
