// Runs a simulated hour of steady arrivals and exits, and prints the memory in use every ten minutes.
import { readFileSync } from "node:fs";
import { createSimulation, loadLevel } from "../../dist/index.js";

const level = loadLevel(readFileSync(new URL("../../levels/bottleneck.level.json", import.meta.url)));
const crowds = level.crowds.map((crowd) => ({ ...crowd, count: 6500, arrive: { from: 0, to: 3600 } }));
const simulation = await createSimulation({ ...level, crowds, duration: 3600 });
const samples = [];
while (!simulation.done) {
  simulation.step(12_000);
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  samples.push((heapUsed + external) / 2 ** 20);
}
console.log(JSON.stringify({ samples, exited: simulation.summary().people.exited }));
