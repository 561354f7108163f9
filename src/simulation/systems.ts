import type { Settings } from "../ecs/settings.ts";
import type { System } from "../ecs/system.ts";
import { PHASES } from "../ecs/system.ts";
import { InputError, quote } from "../level/problems.ts";
import type { Venue } from "../level/venue.ts";
import { arrivals } from "../systems/arrivals.ts";
import { body } from "../systems/body.ts";
import { clock } from "../systems/clock.ts";
import { contact } from "../systems/contact.ts";
import { doors } from "../systems/doors.ts";
import { drive } from "../systems/drive.ts";
import { escalators } from "../systems/escalators.ts";
import { excitement } from "../systems/excitement.ts";
import { exits } from "../systems/exits.ts";
import { fopf } from "../systems/fopf.ts";
import { groups } from "../systems/groups.ts";
import { heuristic } from "../systems/heuristic.ts";
import { inertia } from "../systems/inertia.ts";
import { investigation } from "../systems/investigation.ts";
import { lattice } from "../systems/lattice.ts";
import { liftQueues } from "../systems/lift-queues.ts";
import { lifts } from "../systems/lifts.ts";
import { measurements } from "../systems/measurements.ts";
import { navigation } from "../systems/navigation.ts";
import { overtakes } from "../systems/overtakes.ts";
import { perception } from "../systems/perception.ts";
import { pheromone } from "../systems/pheromone.ts";
import { prediction } from "../systems/prediction.ts";
import { slopes } from "../systems/slopes.ts";
import { socialForce } from "../systems/social-force.ts";
import { stuck } from "../systems/stuck.ts";
import { trail } from "../systems/trail.ts";
import { variableBody } from "../systems/variable-body.ts";
import { visitor } from "../systems/visitor.ts";
import { walls } from "../systems/walls.ts";
import { waypoints } from "../systems/waypoints.ts";

/** The pipeline, in order within each phase. Users' systems come between `FIRST` and `LAST`. */
const FIRST: readonly System[] = [
  arrivals,
  doors,
  perception,
  navigation,
  slopes,
  liftQueues,
  excitement,
  pheromone,
  prediction,
  investigation,
  groups,
  heuristic,
  variableBody,
  visitor,
  drive,
  socialForce,
  fopf,
  inertia,
  escalators,
  contact,
  lattice,
  trail,
  measurements,
  overtakes,
];

/** These close their phases, and must see what every other system in them did. */
const LAST: readonly System[] = [clock, body, lifts, walls, waypoints, exits, stuck];

/** A line for each system that is on and cannot model something in the venue. */
export function whatCannotBeModelled(venue: Venue, settings: Settings, systems: readonly System[]): string[] {
  return systems.flatMap((system) => {
    const what = settings.systems[system.id] ? system.cannotModel?.(venue) : undefined;
    return what === undefined ? [] : `${quote(system.id)} cannot model ${what}`;
  });
}

export function systemsWith(added: readonly System[] = []): System[] {
  const systems = [...FIRST, ...added, ...LAST];
  for (const system of added) {
    const { id, phase } = system;
    if (!PHASES.includes(phase))
      throw new InputError(`system ${quote(id)} has no valid phase; choose from ${PHASES.join(", ")}`);
    if (systems.filter((other) => other.id === id).length > 1)
      throw new InputError(`two systems have the id ${quote(id)}`);
  }
  return systems;
}
