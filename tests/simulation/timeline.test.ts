import { expect, test } from "vitest";
import { Timeline } from "../../src/simulation/timeline.ts";
import { box, doorOf, scene, start } from "../support/scenes.ts";

const level = scene({
  walls: doorOf(1),
  doors: [{ id: "door", from: [6, 2.5], to: [6, 3.5] }],
  crowds: [{ id: "a", area: box(0, 0, 5, 6), count: 40 }],
});

function goTo(timeline, steps) {
  timeline.approach(steps);
  while (timeline.engine.world.steps < steps) timeline.step();
  return timeline.engine.summary().hash;
}

async function eventful() {
  const timeline = new Timeline(await start(level));
  timeline.act({ type: "configure", changes: { systems: { pheromone: false } } });
  goTo(timeline, 80);
  timeline.act({ type: "open", id: "door", open: false });
  goTo(timeline, 133);
  timeline.act({ type: "open", id: "door", open: true });
  return timeline;
}

test("scrubbing back to any moment and playing on repeats what was done, and gives the same hash", async () => {
  const timeline = await eventful();
  const hash = goTo(timeline, 250);
  for (const moment of [0, 79, 80, 81, 133, 200]) {
    goTo(timeline, moment);
    while (timeline.engine.world.steps < 250) timeline.step();
    expect(timeline.engine.summary().hash).toBe(hash);
  }
});

test("doing something in the past drops the future that had followed", async () => {
  const [scrubbed, direct] = [await eventful(), new Timeline(await start(level))];
  direct.act({ type: "configure", changes: { systems: { pheromone: false } } });
  goTo(scrubbed, 250);
  for (const timeline of [scrubbed, direct]) {
    goTo(timeline, 50);
    timeline.act({ type: "configure", changes: { systems: { contact: false } } });
  }
  expect(scrubbed.end).toBe(50);
  expect(goTo(scrubbed, 250)).toBe(goTo(direct, 250));
});

test("a refused action is not logged", async () => {
  const timeline = new Timeline(await start(level));
  expect(() => timeline.act({ type: "open", id: "gate", open: false })).toThrow(/no door, lift or escalator/);
  const hash = goTo(timeline, 50);
  goTo(timeline, 0);
  expect(goTo(timeline, 50)).toBe(hash);
});

test("a long run keeps a bounded number of checkpoints", async () => {
  const timeline = new Timeline(
    await start(scene({ duration: 900, crowds: [{ id: "a", positions: [[1, 1]], reaction: 900 }] })),
  );
  goTo(timeline, 16_000);
  expect(timeline.checkpointCount).toBeGreaterThan(31);
  expect(timeline.checkpointCount).toBeLessThanOrEqual(64);
});
