import { RIDE } from "../ecs/components.ts";
import { defineSystem } from "../ecs/system.ts";
import type { World } from "../ecs/world.ts";
import { QUEUE_RADIUS } from "../level/lifts.ts";
import { hypot } from "../math/portable.ts";
import { fareOf } from "../navigation/access.ts";
import { cars } from "./lifts/car.ts";
import { passages } from "./shared/passages.ts";
import { routes } from "./shared/routes.ts";
import { visit } from "./shared/visit.ts";

/** People this close to the spot in front of a lift stand still. */
const STANDING_RADIUS = 0.9;

/** The stop to which a person's route takes a lift from their floor, or −1 if it does not. The visitor takes it to the next. */
function stopFor(world: World, person: number, lift: number): number {
  const { Position, Route, Ride } = world.components;
  if (person === world.visitor) {
    const { stops } = world.venue.lifts[lift];
    const stop = stops.findIndex(({ floor }) => floor === Position.floor[person]);
    const isAsking = world.use(visit).wantsLift || Ride.since[person] > 0;
    return stop >= 0 && isAsking && world.use(passages).isOpen[world.venue.doors.length + lift]
      ? (stop + 1) % stops.length
      : -1;
  }
  const known = world.use(routes);
  const { way, cost } = known.to(Route.goal[person], Route.profile[person]);
  const access = way.access.lifts[lift];
  const here = access?.lift.stops.findIndex(({ floor }) => floor === Position.floor[person]) ?? -1;
  if (!access || here < 0) return -1;
  known.probe.moveTo(Position.floor[person], Position.x[person], Position.y[person], Position.z[person], way.access);
  const atDoor = cost[access.nodes[here]];
  // Someone who only passes the lift is already better off than at its door.
  if (!(atDoor < Infinity) || known.probe.value(cost) < atDoor - 0.2) return -1;
  return access.nodes.findIndex(
    (node, stop) => stop !== here && cost[node] + fareOf(access, here, stop) <= atDoor + 0.01,
  );
}

function joinQueue(world: World, person: number): void {
  const { Position, Ride, Intent } = world.components;
  const x = Position.x[person];
  const y = Position.y[person];
  for (let lift = 0; lift < world.venue.lifts.length; lift++) {
    const { landing } = world.venue.lifts[lift];
    const distance = hypot(landing[0] - x, landing[1] - y);
    const stop =
      distance > QUEUE_RADIUS || world.walls.separates(x, y, landing[0], landing[1], Position.z[person])
        ? -1
        : stopFor(world, person, lift);
    if (stop < 0) continue;
    if (Ride.since[person] === 0) Ride.since[person] = world.time + world.step;
    Ride.stage[person] = RIDE.waiting;
    Ride.lift[person] = lift;
    Ride.stop[person] = stop;
    if (distance < STANDING_RADIUS) Intent.speed[person] = 0;
    return;
  }
  Ride.since[person] = 0;
}

export const liftQueues = defineSystem({
  id: "lift-queues",
  phase: "decide",
  summary: "Those whose route takes a lift call it, and wait in front of it.",
  always: true,
  params: {},
  run(world) {
    if (world.venue.lifts.length === 0) return;
    const { Ride, Route, Intent } = world.components;
    const { deciding, people } = world;
    for (let k = 0; k < deciding.count; k++) {
      const person = deciding.ids[k];
      if (Ride.stage[person] > RIDE.waiting) Intent.speed[person] = 0;
      else {
        Ride.stage[person] = RIDE.none;
        if (
          person === world.visitor ||
          (Route.goal[person] >= 0 && world.components.Schedule.restUntil[person] <= world.time)
        )
          joinQueue(world, person);
      }
    }
    const { all } = world.use(cars);
    for (const car of all) car.waiting.length = 0;
    for (let k = 0; k < people.count; k++)
      if (Ride.stage[people.ids[k]] === RIDE.waiting) all[Ride.lift[people.ids[k]]].waiting.push(people.ids[k]);
  },
});
