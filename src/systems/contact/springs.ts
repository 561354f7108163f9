/** Contact as a linear spring with sliding friction: Guo et al. 2016, eq. 7 and 8; Helbing et al. 2000. */
import { hypot } from "../../base/math/portable.ts";
import { defineColumns } from "../../ecs/resource.ts";
import type { World } from "../../ecs/world.ts";
import { peopleGrid } from "../perception/people-grid.ts";

export interface SpringRules {
  stiffness: number;
  friction: number;
}

/** The forces of this sub-step, and the sum of their sizes. */
export const springForces = defineColumns("spring forces", { x: Float64Array, y: Float64Array, load: Float64Array });

const away = { x: 0, y: 0 };

/** Adds the force of one contact. `away` is its unit normal, and (vx, vy) the other side's velocity. */
function press(world: World, person: number, overlap: number, vx: number, vy: number, rules: SpringRules): void {
  const { Velocity, Body } = world.components;
  const forces = world.use(springForces);
  const normal = rules.stiffness * overlap;
  // Friction is limited to what stops the sliding, or a step would reverse it.
  const drag = Math.min(rules.friction * overlap, (0.2 * Body.mass[person]) / world.dt);
  const tangential = drag * ((vy - Velocity.y[person]) * away.x - (vx - Velocity.x[person]) * away.y);
  forces.x[person] += normal * away.x - tangential * away.y;
  forces.y[person] += normal * away.y + tangential * away.x;
  forces.load[person] += normal;
}

function gather(world: World, person: number, rules: SpringRules): void {
  const { Position, Velocity, Body, Footing } = world.components;
  const { walls } = world;
  const grid = world.use(peopleGrid);
  const x = Footing.x[person];
  const y = Footing.y[person];
  const radius = Body.radius[person];
  const wallCount =
    Footing.clearance[person] < 2 * grid.widest ? walls.near(x, y, Position.z[person], 2 * grid.widest) : 0;
  for (let k = grid.near(x, y, Position.z[person], radius + grid.widest + 0.15) - 1; k >= 0; k--) {
    const other = grid.found[k];
    const distance = hypot(x - Footing.x[other], y - Footing.y[other]);
    const overlap = radius + Body.radius[other] - distance;
    if (overlap <= 0 || distance === 0 || walls.foundBetween(wallCount, x, y, Footing.x[other], Footing.y[other]))
      continue;
    away.x = (x - Footing.x[other]) / distance;
    away.y = (y - Footing.y[other]) / distance;
    press(world, person, overlap, Velocity.x[other], Velocity.y[other], rules);
  }
  for (let k = 0; k < wallCount; k++) {
    const distance = walls.offset(walls.found[k], x, y, away);
    if (distance >= radius) continue;
    away.x /= distance;
    away.y /= distance;
    press(world, person, walls.shareOfContact(walls.found[k], x, y) * (radius - distance), 0, 0, rules);
  }
}

/** Corrects the moves that `inertia` proposed by the springs' forces, as they were before those moves. */
export function applySprings(world: World, rules: SpringRules): void {
  const { Position, Velocity, Body } = world.components;
  const { ids, count } = world.people;
  const forces = world.use(springForces);
  const { dt } = world;
  world.use(peopleGrid).fill(world);
  for (let k = 0; k < count; k++) {
    forces.x[ids[k]] = forces.y[ids[k]] = forces.load[ids[k]] = 0;
    gather(world, ids[k], rules);
  }
  for (let k = 0; k < count; k++) {
    const person = ids[k];
    const gain = dt / Body.mass[person];
    Velocity.x[person] += forces.x[person] * gain;
    Velocity.y[person] += forces.y[person] * gain;
    Position.x[person] += forces.x[person] * gain * dt;
    Position.y[person] += forces.y[person] * gain * dt;
  }
}
