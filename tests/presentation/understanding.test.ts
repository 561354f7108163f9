import { expect, test } from "vitest";
import { Inspector } from "../../src/presentation/inspector.ts";
import { drawOverlay } from "../../src/presentation/overlays.ts";
import { Timeline } from "../../src/simulation/timeline.ts";
import { heatOf, scaleTop } from "../../src/systems/measurement/heat.ts";
import { localDensities } from "../../src/systems/perception/density.ts";
import { doorOf, run, scene, standing, start } from "../support/scenes.ts";

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const queue = scene({ walls: doorOf(0.7) });

test("local density is the head count within a metre over π m²", async () => {
  const { world } = await start(
    scene({
      crowds: [
        standing("a", [
          [3, 3],
          [3.9, 3],
          [3, 2.4],
          [3, 4.1],
        ]),
      ],
    }),
  );
  expect([1, 4].map(localDensities(world))).toEqual([3 / Math.PI, 1 / Math.PI]);
});

test("the heat maps add up to the time that people spent, and the jam is in front of the door", async () => {
  const timeline = new Timeline(await start(queue));
  while (!timeline.engine.done) timeline.step();
  const cells = heatOf(timeline.engine.world);
  const [{ meanSeconds, meanJamSeconds }] = timeline.engine.summary().types;
  expect(total(cells.map(({ use }) => use * 0.25)) / 20).toBeCloseTo(meanSeconds, 0);
  expect(total(cells.map(({ jam }) => jam * 0.25)) / 20).toBeCloseTo(meanJamSeconds, 1);
  const worst = cells.reduce((most, cell) => (cell.jam > most.jam ? cell : most));
  expect(Math.hypot(worst.x - 5.2, worst.y - 3)).toBeLessThan(1.2);
});

test("heat and trails go back with the timeline, and neither they nor the inspector change the run", async () => {
  const timeline = new Timeline(await start(queue));
  const { engine } = timeline;
  const inspector = new Inspector(engine, 3);
  const drawings = () =>
    ["use", "trails"].map((id) =>
      drawOverlay(
        engine.world,
        engine.registry.overlays.find((overlay) => overlay.id === id),
        0,
      ),
    );
  while (engine.world.steps < 90) timeline.step();
  const early = drawings();
  while (!engine.done) {
    timeline.step();
    inspector.portrait();
  }
  expect(engine.summary().hash).toBe((await run(queue)).hash);
  timeline.approach(90);
  while (engine.world.steps < 90) timeline.step();
  expect(drawings()).toEqual(early);
});

test("the inspector gives the drive of someone who sets off as mass × speed / relaxation time", async () => {
  const params = { drive: { relaxationTime: 0.5 }, body: { mass: 70, massSpread: 0 } };
  const engine = await start(scene({ crowds: [standing("a", [[3, 3]])] }), { params });
  const inspector = new Inspector(engine, 1);
  engine.step();
  const effects = Object.fromEntries(inspector.portrait().effects.map((effect) => [effect.system, effect]));
  expect(effects.navigation.speed).toBeCloseTo(1.3);
  expect(effects.drive.forward).toBeCloseTo((70 * 1.3) / 0.5, 0);
  expect(effects.inertia.moved).toBeCloseTo((1.3 / 0.5) * 0.05 * 0.05, 4);
});

test("a scale ends at a round number that one outlier does not set", () => {
  expect([scaleTop([]), scaleTop([3.2, -14]), scaleTop([...Array.from({ length: 99 }, () => 4), 900])]).toEqual([
    1, 20, 5,
  ]);
});
