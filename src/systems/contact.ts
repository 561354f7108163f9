import { defineColumns, defineRandom } from "../ecs/resource.ts";
import { defineSystem } from "../ecs/system.ts";
import type { World } from "../ecs/world.ts";
import { loadRapier, solver } from "./contact/solver.ts";
import { peopleGrid } from "./shared/people-grid.ts";

/** People who would end a move this close go to Rapier, and stay there for a while after. */
const MARGIN = 0.02;
const LINGER = 0.3;

const nearness = defineColumns("nearness", { until: Float64Array });
const nudges = defineRandom("nudge");

function markNear(world: World): void {
  const { Position, Velocity, Body } = world.components;
  const { ids, count } = world.people;
  const { until } = world.use(nearness);
  const grid = world.use(peopleGrid).fill(world);
  for (let k = 0; k < count; k++) {
    const person = ids[k];
    const reach = Body.core[person] + MARGIN;
    const found = grid.near(Position.x[person], Position.y[person], Position.z[person], reach + grid.widest);
    for (let c = 0; c < found; c++) {
      const other = grid.found[c];
      const limit = reach + Body.core[other];
      if (other === person || grid.foundSquared[c] > limit * limit) continue;
      until[person] = world.time + LINGER;
      // Two people at one point have no direction in which to part, so each is given one.
      if (grid.foundSquared[c] > 1e-6) continue;
      Velocity.x[person] += world.use(nudges).between(-0.1, 0.1, person, 2 * world.steps);
      Velocity.y[person] += world.use(nudges).between(-0.1, 0.1, person, 2 * world.steps + 1);
    }
  }
}

export const contact = defineSystem({
  id: "contact",
  phase: "move",
  summary: "Keeps bodies from overlapping, and passes pushes on through a crowd. Solved by Rapier.",
  params: {},
  prepare: loadRapier,
  run(world) {
    markNear(world);
    const { until } = world.use(nearness);
    const physics = world.use(solver);
    const { ids, count } = world.people;
    physics.releaseUnless(until);
    let given = 0;
    for (let k = 0; k < count; k++) {
      if (until[ids[k]] <= world.time) continue;
      physics.give(ids[k]);
      given++;
    }
    if (given > 0) physics.step();
  },
});
