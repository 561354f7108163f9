/** Which way a person's route leads from where they stand. */
import { hypot } from "../../base/math/portable.ts";
import { closestPoint } from "../../base/math/region.ts";
import type { World } from "../../ecs/world.ts";
import { distanceInSight } from "../../navigation/distance-in-sight.ts";
import type { Routes } from "./routes.ts";

/** Within this many metres of a goal that is in sight, people head straight for it. */
const FINAL_APPROACH = 0.6;

/** A body this close to a wall is about to touch it. */
const BRUSH = 0.02;

const direction = { x: 0, y: 0 };
const away = { x: 0, y: 0 };

/** Turns `direction` along any wall that the person's body is about to touch, as the grid knows only points. */
function skirtWalls({ walls, components }: World, person: number): void {
  const { Position, Body, Footing } = components;
  const reach = Body.radius[person] + BRUSH;
  if (Footing.clearance[person] > reach) return;
  const x = Position.x[person];
  const y = Position.y[person];
  let nearest = -1;
  let least = reach;
  for (let k = walls.near(x, y, Position.z[person], reach) - 1; k >= 0; k--) {
    const distance = walls.offset(walls.found[k], x, y, away);
    if (distance >= least || away.x * direction.x + away.y * direction.y >= 0) continue;
    least = distance;
    nearest = walls.found[k];
  }
  if (nearest < 0) return;
  walls.offset(nearest, x, y, away);
  const side = (away.x * direction.y - away.y * direction.x < 0 ? -1 : 1) / least;
  direction.x = -side * away.y;
  direction.y = side * away.x;
}

/** Sets the direction and length of the rest of a person's route, from where the probe is. */
export function follow(world: World, known: Routes, person: number, isStraight: boolean): void {
  const { Position, Route } = world.components;
  direction.x = direction.y = 0;
  Route.remaining[person] = Infinity;
  if (Route.goal[person] >= 0) {
    const { way, cost } = known.to(Route.goal[person], Route.profile[person]);
    const x = Position.x[person];
    const y = Position.y[person];
    Route.remaining[person] = known.probe.value(way.distance);
    // These leave the point to head for in `direction`.
    let distance = Infinity;
    if (Route.settling[person])
      distance = hypot((direction.x = Route.spotX[person]) - x, (direction.y = Route.spotY[person]) - y);
    else if (isStraight) distance = closestPoint(way.place.region, x, y, direction);
    else if (Route.remaining[person] < FINAL_APPROACH && way.place.floor === Position.floor[person])
      distance = distanceInSight(world.walls, way.place, x, y, direction);
    if (Route.settling[person] === 2) direction.x = direction.y = 0;
    else if (distance > 0 && distance < Infinity) {
      direction.x = (direction.x - x) / distance;
      direction.y = (direction.y - y) / distance;
    } else {
      known.probe.descent(cost, direction);
      skirtWalls(world, person);
    }
  }
  Route.x[person] = direction.x;
  Route.y[person] = direction.y;
}
