import { expect, test } from "vitest";
import { defineSystem } from "../../../src/index.ts";
import { apart, scene, standing, start } from "../../support/scenes.ts";

const pusher = defineSystem({
  id: "pusher",
  phase: "steer",
  summary: "Leans everyone west.",
  params: {},
  run: ({ components: { Intent } }) =>
    void (Intent.x.fill(-1), Intent.y.fill(0), Intent.speed.fill(1), Intent.radius.fill(0.25)),
});
const leaning = async (preset) => {
  const params = { body: { radius: 0.25, radiusSpread: 0, massSpread: 0 }, drive: { relaxationTime: 0.5 } };
  const simulation = await start(
    scene({
      crowds: [
        standing("a", [
          [0.3, 3],
          [0.9, 3],
        ]),
      ],
    }),
    { preset, add: [pusher], params },
  );
  simulation.step(200);
  return simulation.people();
};

test("overlap under a known load is the load over k", async () => {
  // Each drives with 80 kg × 1 m/s / 0.5 s = 160 N, and k is 5000 N/m.
  const [inner, outer] = await leaning("guo");
  expect(0.5 - apart(inner, outer)).toBeCloseTo(0.032, 3);
  expect(0.25 - inner.x).toBeCloseTo(0.064, 3);
  expect([inner.load, outer.load]).toEqual([expect.closeTo(480, -1), expect.closeTo(160, -1)]);
});

test("rigid bodies report the same loads", async () => {
  expect((await leaning("default")).map(({ load }) => load)).toEqual([
    expect.closeTo(480, -2),
    expect.closeTo(160, -1.5),
  ]);
});
