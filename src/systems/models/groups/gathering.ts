/** Where those at the front of a group wait for the rest. */
import { MOST_SEEN } from "../../../ecs/components.ts";
import { defineColumns } from "../../../ecs/resource.ts";
import type { World } from "../../../ecs/world.ts";
import { narrowsOf } from "../../../navigation/narrows.ts";
import { Leader } from "./leader.ts";

/** People slow from 1.5 radii of their group ahead of its last member, to a stop at this many. */
const STANDING = 2.5;

/** Rather than go at less than this share of their pace they stand, so that nobody queues behind them. */
const SLOWEST = 0.3;

/** A place is open if it is this many metres wide, and half that from any narrow one. */
const OPEN = 3.5;

/** Someone who waits is in the way of anyone within `NEAR` metres in a tight place, and of a crowd in an open one. */
const NEAR = 3;
const CROWD = { range: 1.5, people: 3 };

/** Within `LAST_CHANCE` metres of their exit, people wait in any case for a member who is `LOST` metres behind. */
const LAST_CHANCE = 3.5;
const LOST = 6;

export const gathering = defineColumns("gathering", { isWaiting: Uint8Array });

function countPassing(
  { components: { Position, Party, Sight, Schedule }, time }: World,
  person: number,
  range: number,
): number {
  let count = 0;
  for (let k = person * MOST_SEEN, end = k + Sight.count[person]; k < end; k++) {
    const other = Sight.ids[k];
    const [dx, dy] = [Position.x[other] - Position.x[person], Position.y[other] - Position.y[person]];
    const isPassing = Party.first[other] !== Party.first[person] && Schedule.restUntil[other] <= time;
    count += Number(isPassing && dx * dx + dy * dy < range * range);
  }
  return count;
}

function blocksNobody(world: World, person: number): boolean {
  const { Position, Route } = world.components;
  const [x, y, z] = [Position.x[person], Position.y[person], Position.z[person]];
  if (countPassing(world, person, NEAR) === 0) return true;
  return (
    countPassing(world, person, CROWD.range) < CROWD.people &&
    narrowsOf(world.venue).index.near(x, y, z, OPEN / 2) === 0 &&
    world.walls.widthAcross(x, y, z, Route.x[person], Route.y[person], OPEN) >= OPEN
  );
}

/** The share of their pace at which someone goes who is `behind` the leader, so that the last member can close up. */
export function restraint(world: World, person: number, leader: number, behind: number): number {
  const { Position, Route } = world.components;
  const { tail, radius } = world.use(Leader);
  const ahead = tail[leader] - behind;
  const slowed = Math.min(1, STANDING - ahead / radius[leader]);
  const share = slowed < SLOWEST ? 0 : slowed;
  if (share === 1 || Route.settling[person] || world.venue.floors[Position.floor[person]].link) return 1;
  const isLeaving = Route.exit[person] >= 0 && Route.remaining[person] < LAST_CHANCE;
  if (!(isLeaving && ahead > LOST) && !blocksNobody(world, person)) return 1;
  world.use(gathering).isWaiting[person] = Number(share === 0);
  return share;
}
