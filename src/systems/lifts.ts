import { RIDE } from "../ecs/components.ts";
import { defineSystem } from "../ecs/system.ts";
import type { World } from "../ecs/world.ts";
import type { Lift } from "../level/lifts.ts";
import { placesOf } from "../level/mobility.ts";
import { hypot } from "../math/portable.ts";
import { advance, type Car, cars } from "./lifts/car.ts";

/** The speed at which people go in and out. */
const PACE = 0.8;

/** Moves a rider towards a point, and returns whether they are there. */
function glide(
  { components: { Position, Footing, Velocity, Body }, dt }: World,
  rider: number,
  x: number,
  y: number,
): boolean {
  const dx = x - Footing.x[rider];
  const dy = y - Footing.y[rider];
  const distance = hypot(dx, dy);
  const share = Math.min(1, (PACE * dt) / distance);
  Position.x[rider] = Footing.x[rider] += share * dx;
  Position.y[rider] = Footing.y[rider] += share * dy;
  Velocity.x[rider] = (share * dx) / dt;
  Velocity.y[rider] = (share * dy) / dt;
  if (distance > 0.3) {
    Body.headingX[rider] = dx / distance;
    Body.headingY[rider] = dy / distance;
  }
  return share === 1;
}

/** Places are filled from the back of the car, two abreast. `place` may lie between two. */
function spotIn({ inside, outward, capacity }: Lift, place: number, isAstride: boolean): [number, number] {
  const forward = inside.depth * ((Math.floor(place / 2) + 0.5) / Math.ceil(capacity / 2) - 0.5);
  const across = isAstride ? 0 : inside.width * (place % 2 ? 0.25 : -0.25);
  return [inside.x + forward * outward[0] - across * outward[1], inside.y + forward * outward[1] + across * outward[0]];
}

function carry(world: World, lift: Lift, car: Car): void {
  const { Position, Footing, Ride, Disability } = world.components;
  const { door, outward, landing } = lift;
  const [doorX, doorY] = [(door[0][0] + door[1][0]) / 2, (door[0][1] + door[1][1]) / 2];
  let place = 0;
  for (const rider of car.riders) {
    const places = placesOf(Disability.type[rider]);
    const stage = Ride.stage[rider];
    const outside = (Footing.x[rider] - doorX) * outward[0] + (Footing.y[rider] - doorY) * outward[1];
    if (stage === RIDE.inside) glide(world, rider, ...spotIn(lift, place + (places >> 1), places > 1));
    else if (stage === RIDE.boarding) {
      if (glide(world, rider, doorX, doorY)) Ride.stage[rider] = RIDE.inside;
    } else if (outside < -1e-6) glide(world, rider, doorX, doorY);
    else if (glide(world, rider, ...landing))
      Ride.stage[rider] = Ride.since[rider] = Footing.clearance[rider] = RIDE.none;
    Position.z[rider] = car.z;
    if (car.phase !== "moving") Position.floor[rider] = lift.stops[car.stop].floor;
    place += places;
  }
  if (car.phase === "open") car.riders = car.riders.filter((rider) => Ride.stage[rider] !== RIDE.none);
}

export const lifts = defineSystem({
  id: "lifts",
  phase: "move",
  summary: "Runs each lift, and carries those in it. Riders are moved by nothing else.",
  always: true,
  params: {},
  run(world) {
    const { all } = world.use(cars);
    for (let lift = 0; lift < all.length; lift++) {
      if (world.substep === 0) advance(world, world.venue.lifts[lift], all[lift]);
      carry(world, world.venue.lifts[lift], all[lift]);
    }
  },
});
