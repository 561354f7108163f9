import { InputError, quote } from "../base/problems.ts";
import type { Settings } from "../ecs/settings.ts";
import { PHASES, type System } from "../ecs/system.ts";
import type { Venue } from "../level/venue/venue.ts";
import { contact } from "../systems/contact/contact.ts";
import { doors } from "../systems/fixtures/doors.ts";
import { escalators } from "../systems/fixtures/escalators.ts";
import { liftQueues } from "../systems/fixtures/lift-queues.ts";
import { lifts } from "../systems/fixtures/lifts.ts";
import { body } from "../systems/locomotion/body.ts";
import { drive } from "../systems/locomotion/drive.ts";
import { inertia } from "../systems/locomotion/inertia.ts";
import { slopes } from "../systems/locomotion/slopes.ts";
import { walls } from "../systems/locomotion/walls.ts";
import { measurements } from "../systems/measurement/measurements.ts";
import { overtakes } from "../systems/measurement/overtakes.ts";
import { stuck } from "../systems/measurement/stuck.ts";
import { excitement } from "../systems/models/anticipation/excitement.ts";
import { investigation } from "../systems/models/anticipation/investigation.ts";
import { prediction } from "../systems/models/anticipation/prediction.ts";
import { fopf } from "../systems/models/fields/fopf.ts";
import { groups } from "../systems/models/groups/groups.ts";
import { heuristic } from "../systems/models/heuristic/heuristic.ts";
import { variableBody } from "../systems/models/heuristic/variable-body.ts";
import { followPheromone } from "../systems/models/pheromone/follow-pheromone.ts";
import { lattice } from "../systems/models/pheromone/lattice.ts";
import { layPheromone } from "../systems/models/pheromone/lay-pheromone.ts";
import { socialForce } from "../systems/models/social-force/social-force.ts";
import { perception } from "../systems/perception/perception.ts";
import { arrivals } from "../systems/population/arrivals.ts";
import { clock } from "../systems/population/clock.ts";
import { exits } from "../systems/population/exits.ts";
import { visitor } from "../systems/visitor/visitor.ts";
import { navigation } from "../systems/wayfinding/navigation.ts";
import { waypoints } from "../systems/wayfinding/waypoints.ts";

/** The pipeline, in order within each phase. Users' systems come between `FIRST` and `LAST`. */
const FIRST: readonly System[] = [
  arrivals,
  doors,
  perception,
  navigation,
  slopes,
  liftQueues,
  excitement,
  followPheromone,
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
  layPheromone,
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
