import { expect, test } from "vitest";
import { createSimulation } from "../../src/index.ts";
import { PRESETS } from "../../src/simulation/presets.ts";
import { building, lift } from "../support/buildings.ts";
import { box, shipped, start } from "../support/scenes.ts";

test("a station gives the same run after a checkpoint, with its lift, turnstiles and a shut gate", async () => {
  const simulation = await start(shipped("metro-station"), { duration: 55 });
  simulation.step(600);
  simulation.setOpen("out-1", false);
  simulation.step(300);
  const checkpoint = simulation.checkpoint();
  const straight = simulation.run();
  simulation.setOpen("out-1", true);
  simulation.restore(checkpoint);
  expect(simulation.run()).toEqual(straight);
});

test.each(Object.keys(PRESETS))(
  "%s runs a building with stairs and a lift, or names what it cannot model",
  async (preset) => {
    const level = building({
      lifts: [lift()],
      crowds: [{ id: "a", floor: "upper", area: box(0, 13, 12, 19), count: 15, mix: { "manual-wheelchair": 0.07 } }],
    });
    const outcome = await createSimulation(level, { preset }).then(
      (simulation) => simulation.run().people.exited,
      (error) => error.message,
    );
    expect(String(outcome)).toMatch(preset === "mandar" ? /"lattice" cannot model lifts/ : /^15$/);
  },
);
