/** The waits at doors and lifts that are due to open, which depend on when someone gets there. */
import type { World } from "../../ecs/world.ts";
import type { Plan } from "../../navigation/plan.ts";
import { DIRECT, type Table } from "../../navigation/table.ts";
import type { PassageStates } from "../../navigation/tolls.ts";
import { passages } from "../fixtures/passages.ts";
import { queues, rankOf, waitIn } from "./queues.ts";
import { ways } from "./way.ts";

/** The seconds that count for a door that will have shut for good. It is not endless, as people may be quicker than they expect. */
const TOO_LATE = 10_000;

/** An opening on a route, when a person expects to be there, and how long it is shut from then. */
export interface Halt {
  opening: number;
  passages: readonly number[];
  arrival: number;
  seconds: number;
}

/**
 * The seconds that a timetable costs someone who gets there at `arrival`, behind a queue that needs the passage open
 * for `backlog` seconds from now. What the queue would cost without the timetable is left out.
 */
function shutFor(world: World, passage: number, arrival: number, backlog = 0): number {
  const { schedule, hasTimetable } = world.venue.passages[passage];
  if (!hasTimetable) return 0;
  const { isOpen, done } = world.use(passages);
  let openedAt = isOpen[passage] ? world.time : undefined;
  let left = backlog;
  for (let k = done[passage]; k <= schedule.length; k++) {
    const { at, open } = schedule[k] ?? { at: Infinity, open: false };
    if (open) openedAt ??= at;
    if (open || openedAt === undefined) continue;
    const through = Math.max(arrival, openedAt + left);
    if (through < at) return Math.max(0, through - Math.max(arrival, world.time + backlog));
    left = Math.max(0, left - (at - openedAt));
    openedAt = undefined;
  }
  return TOO_LATE;
}

/** The openings of a route that begins with `via` and costs `total`, in order. */
export function haltsOn(world: World, person: number, plan: Plan, table: Table, via: number, total: number): Halt[] {
  const { Walker, Schedule } = world.components;
  const { openings } = plan.graph;
  const halts: Halt[] = [];
  let start = Math.max(world.time, Schedule.restUntil[person]);
  for (let opening = via; opening !== DIRECT && halts.length <= openings.length;) {
    const beyond = plan.beyond(opening, table);
    const arrival = start + Math.max(0, total - table.cost[beyond] - plan.tolls[opening]) / Walker.speed[person];
    const { queue, trip } = openings[opening];
    const rank =
      opening === world.use(ways).via[person] ? rankOf(world, person) : (arrival - start) * Walker.speed[person];
    const backlog = queue < 0 || trip ? 0 : waitIn(world.use(queues).all[queue], rank, 0);
    const seconds = Math.max(
      0,
      ...openings[opening].passages.map((passage) => shutFor(world, passage, arrival, backlog)),
    );
    halts.push({ opening, passages: openings[opening].passages, arrival, seconds });
    start += seconds;
    opening = table.via![beyond];
  }
  return halts;
}

/** The same states, but doing without every passage that would hold someone up as long as a halt does. */
export function without(world: World, states: PassageStates, { passages: own, arrival, seconds }: Halt): PassageStates {
  const isAsBad = (passage: number): boolean =>
    (own.includes(passage) && world.venue.passages[passage].hasTimetable) ||
    shutFor(world, passage, arrival) >= seconds;
  return states.map((state, passage) => (isAsBad(passage) ? 0 : state));
}
