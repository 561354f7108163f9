/** How a person gets out of a strip that someone else is to pass along: aside where there is room, and else back. */
import { timeToDisc } from "../../../base/math/geometry.ts";
import { cos, sin } from "../../../base/math/portable.ts";
import { MOST_SEEN } from "../../../ecs/components.ts";
import type { World } from "../../../ecs/world.ts";
import { STANCE, stances } from "../../locomotion/stance.ts";

/** It starts at (x, y), runs along a unit vector, and is for a body of some radius. */
export interface Strip {
  x: number;
  y: number;
  ux: number;
  uy: number;
  radius: number;
}

/** A unit vector and a speed. At a speed of 0 the person is out of the way already. */
export interface Move {
  x: number;
  y: number;
  speed: number;
}

const DIRECTIONS = Array.from({ length: 16 }, (_, k) => [cos((k * Math.PI) / 8), sin((k * Math.PI) / 8)]);

/** Metres: how far each direction is tried, and what is left between two who pass. */
const STRIDE = 0.9;
const SPARE = 0.04;

/** The share of their pace at which people give way, and the least speed at which they show that they mean to. */
const BACKING = 0.6;
const NUDGING = 0.12;
const BRAKING_TIME = 0.4;

/** How far a body gets before it meets someone whom it sees. With `mustGive`, only those count who will not move for it. */
function travelAmongPeople(
  world: World,
  person: number,
  radius: number,
  ux: number,
  uy: number,
  claimant: number,
): number {
  const { Position, Sight, Body } = world.components;
  const { stance } = world.use(stances);
  let least = STRIDE;
  for (let k = person * MOST_SEEN, end = k + Sight.count[person]; k < end; k++) {
    const other = Sight.ids[k];
    if (claimant >= 0 && other !== claimant && stance[other] !== STANCE.braced) continue;
    const [dx, dy] = [Position.x[other] - Position.x[person], Position.y[other] - Position.y[person]];
    least = Math.min(least, timeToDisc(dx, dy, radius + Body.radius[other] - SPARE / 2, ux, uy));
  }
  return least;
}

/** `claimant` is whoever stands at the start of the strip, or 0. `last` is the direction in which the person gave way before. */
export function moveOutOf(
  world: World,
  person: number,
  radius: number,
  strip: Strip,
  claimant: number,
  lastX: number,
  lastY: number,
): Move {
  const { Position, Walker } = world.components;
  const { walls } = world;
  const [x, y] = [Position.x[person], Position.y[person]];
  const { ux, uy } = strip;
  const offset = (y - strip.y) * ux - (x - strip.x) * uy;
  const wanted = strip.radius + radius + SPARE;
  const best = { x: lastX, y: lastY, speed: 0 };
  if (Math.abs(offset) >= wanted) return best;
  const count = walls.near(x, y, Position.z[person], STRIDE + radius);
  const free = (dx: number, dy: number): number => walls.travelAmong(count, x, y, radius - SPARE / 4, dx, dy, STRIDE);
  const side = offset < 0 ? -1 : 1;
  const [outward, inward] = [free(-side * uy, side * ux), free(side * uy, -side * ux)];
  // With their back to the wall, they leave all the room that there is.
  const isRoomy = outward + inward > 2 * strip.radius + 2 * SPARE;
  const goal = isRoomy ? Math.min(wanted, Math.abs(offset) + outward) : wanted;
  if (goal - Math.abs(offset) < SPARE / 2) return best;

  const worth = (along: number, across: number, travel: number): number =>
    Math.min(Math.abs(offset + travel * across), goal + SPARE) + 0.2 * travel * along * Number(!isRoomy || along < 0);
  let most = -Infinity;
  for (const [along, across] of DIRECTIONS) {
    const [dx, dy] = [along * ux - across * uy, along * uy + across * ux];
    const possible = Math.min(free(dx, dy), travelAmongPeople(world, person, radius, dx, dy, claimant));
    const open = Math.min(possible, travelAmongPeople(world, person, radius, dx, dy, -1));
    const score =
      worth(along, across, possible) +
      worth(along, across, open) +
      0.1 * Math.min(possible, 0.3) +
      0.08 * across * side +
      0.02 * along +
      0.04 * (dx * lastX + dy * lastY);
    if (score <= most) continue;
    most = score;
    best.x = dx;
    best.y = dy;
    const left = isRoomy ? goal - Math.abs(offset) : STRIDE;
    best.speed = Math.min(BACKING * Walker.pace[person], NUDGING + Math.min(open, left) / BRAKING_TIME);
  }
  return best;
}
