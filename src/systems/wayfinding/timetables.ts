/** The waits at doors and lifts that are due to open, which depend on when someone gets there. */
import type { World } from "../../ecs/world.ts";
import type { Plan } from "../../navigation/plan.ts";
import { DIRECT, type Table } from "../../navigation/table.ts";
import type { PassageStates } from "../../navigation/tolls.ts";
import { passages } from "../fixtures/passages.ts";

/** The seconds that count for a door that will have shut for good. It is not endless, as people may be quicker than they expect. */
export const TOO_LATE = 10_000;

/** An opening on a route, when a person expects to be there, and how long it is shut from then. */
export interface Halt {
  opening: number;
  arrival: number;
  seconds: number;
}

function shutFor(world: World, passage: number, arrival: number): number {
  const { schedule, hasTimetable } = world.venue.passages[passage];
  if (!hasTimetable) return 0;
  const { isOpen, done } = world.use(passages);
  let isPassable = isOpen[passage] === 1;
  for (let k = done[passage]; k < schedule.length; k++) {
    if (schedule[k].at <= arrival) isPassable = schedule[k].open!;
    else if (isPassable) break;
    else if (schedule[k].open) return schedule[k].at - arrival;
  }
  return isPassable ? 0 : TOO_LATE;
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
    const seconds = Math.max(0, ...openings[opening].passages.map((passage) => shutFor(world, passage, arrival)));
    halts.push({ opening, arrival, seconds });
    start += seconds;
    opening = table.via![beyond];
  }
  return halts;
}

/** The same states, but doing without every passage that would hold someone up as long as a halt does. */
export function without(world: World, states: PassageStates, { arrival, seconds }: Halt): PassageStates {
  return states.map((state, passage) => (shutFor(world, passage, arrival) >= seconds ? 0 : state));
}
