import { readFileSync } from "node:fs";
import { createSimulation, defineSystem, loadLevel } from "footfall";

const wetFloor = defineSystem({
  id: "wet-floor",
  phase: "decide",
  summary: "Makes everyone tread carefully.",
  params: { topSpeed: { default: 0.7, min: 0.1, max: 2, unit: "m/s", meaning: "The fastest that anyone dares." } },
  run({ components: { Intent }, deciding }, { topSpeed }) {
    for (let k = 0; k < deciding.count; k++) {
      const person = deciding.ids[k];
      Intent.speed[person] = Math.min(Intent.speed[person], topSpeed);
    }
  },
});

const file = new URL(import.meta.resolve("footfall/levels/bottleneck.level.json"));
const level = loadLevel(readFileSync(file));
const simulation = await createSimulation(level, { seed: 7, add: [wetFloor] });

simulation.step(100);
console.log(simulation.time, simulation.people()[0]);

const fork = simulation.checkpoint();
console.log("wet:", simulation.run().evacuationSeconds);

simulation.restore(fork);
simulation.configure({ systems: { "wet-floor": false } });
console.log("dry:", simulation.run().evacuationSeconds);
simulation.dispose();
