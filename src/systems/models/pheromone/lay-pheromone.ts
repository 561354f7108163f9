import { pow } from "../../../base/math/portable.ts";
import { defineSystem } from "../../../ecs/system.ts";
import { cellUnder, Pheromone, pheromoneGrid } from "./pheromone-grid.ts";

const INTERVAL = 0.4;

/** Mandar and Boulmakoul 2016, eq. 22. */
export const layPheromone = defineSystem({
  id: "trail",
  phase: "observe",
  summary: "Lays pheromone under people and lets it evaporate, while pheromone or lattice is on.",
  always: true,
  params: {
    // ρ
    kept: { default: 0.85, min: 0, max: 0.999, unit: "", meaning: "The share of a trail that is left after a second." },
    deposit: { default: 1, min: 0, max: 20, unit: "/s", meaning: "What a person lays, where a bare cell holds 1." },
    share: {
      default: 1,
      min: 0,
      max: 1,
      unit: "",
      atStart: true,
      meaning: "The share of people who lay and follow pheromone.",
    },
  },
  run(world, { kept, deposit }) {
    const steps = world.stepsIn(INTERVAL);
    if (world.steps % steps !== 0 || !(world.isOn("pheromone") || world.isOn("lattice"))) return;
    const { Route } = world.components;
    const { ids, count } = world.having(Pheromone);
    const grid = world.use(pheromoneGrid);
    grid.evaporate(pow(kept, steps * world.step));
    for (let k = 0; k < count; k++) {
      const person = ids[k];
      const cell = Route.goal[person] < 0 ? -1 : cellUnder(world, person);
      if (cell >= 0)
        grid.lay(Route.goal[person], cell, deposit * world.use(Pheromone).lay[person] * steps * world.step);
    }
  },
});
