import { hashText } from "../base/math/hash.ts";
import { type Finding, InputError, quote, suggest } from "../base/problems.ts";
import { Pipeline } from "../ecs/pipeline.ts";
import { applyChanges, type Changes, checkChanges, type Settings, valuesOf, whyIdle } from "../ecs/settings.ts";
import type { System } from "../ecs/system.ts";
import { World, type WorldSnapshot } from "../ecs/world.ts";
import type { Level, Model } from "../level/file/schema.ts";
import { PERSON_TYPES, type PersonType } from "../level/person-types.ts";
import type { Venue } from "../level/venue/venue.ts";
import { setPassage } from "../systems/fixtures/set-passage.ts";
import { recordStep } from "../systems/measurement/run-hash.ts";
import { standstill } from "../systems/measurement/tallies.ts";
import { leaderOf } from "../systems/models/groups/leader.ts";
import { arrivals } from "../systems/population/arrivals.ts";
import { clock } from "../systems/population/clock.ts";
import { populate } from "../systems/population/people.ts";
import { openVenue } from "./checking/check.ts";
import { checkModel, faultLines, resolveModel } from "./model.ts";
import { systemsWith, whatCannotBeModelled } from "./schedule.ts";
import { countHeads, summarize, type Summary } from "./summary/summary.ts";

export const DEFAULT_DURATION = 3600;
export const LARGEST_SEED = 0xffff_ffff;

export interface SimulationOptions extends Model {
  /** A whole number from 0 to 4,294,967,295. The default is 1. */
  seed?: number;
  /** The upper limit of simulated seconds, in place of the level's. */
  duration?: number;
  /** Systems of your own. Each runs after the built-in models of its phase, and starts switched on. */
  add?: readonly System[];
}

/** Someone who is inside, in the level's coordinates. */
export interface Person {
  id: number;
  crowd: string;
  /** The id of the floor or link that they are on. */
  floor: string;
  x: number;
  y: number;
  z: number;
  vx: number;
  vy: number;
  radius: number;
  type: PersonType;
  /** The id of the leader of their group, which may be their own. Null for someone on their own. */
  leader: number | null;
  /** The sum of the sizes of the contact forces on them, in newtons. */
  load: number;
  /** The exit that they are making for. Null before they have chosen, and where they have no way out. */
  exit: string | null;
}

/** A moment to come back to. Its content is private, and is not meant to be stored. */
export interface Checkpoint {
  readonly time: number;
}

interface FullCheckpoint extends Checkpoint {
  identity: number;
  world: WorldSnapshot;
}

export interface Simulation {
  /** Simulated seconds so far. */
  readonly time: number;
  /** Everyone has left, the duration is up, or nobody can get any further. */
  readonly done: boolean;
  /** The state of every switch and the value of every parameter. */
  readonly settings: Settings;
  /** Advances by some steps, or fewer if the simulation is done first. */
  step(count?: number): void;
  /** Steps until it is done. */
  run(): Summary;
  people(): Person[];
  summary(): Summary;
  /** Changes switches and parameters from the next step on. */
  configure(changes: Changes): void;
  /** Opens or shuts a door, or starts or stops a lift. Its schedule still applies afterwards. */
  setOpen(id: string, open: boolean): void;
  checkpoint(): Checkpoint;
  /** Goes to a checkpoint of a simulation with the same level and seed, settings included. */
  restore(checkpoint: Checkpoint): void;
  /** Frees the physics engine's memory. The simulation cannot be used afterwards. */
  dispose(): void;
}

function refuse(findings: Iterable<Finding>): void {
  const lines = faultLines(findings);
  if (lines.length > 0) throw new InputError(lines.join("\n"));
}

function refuseUnless(venue: Venue, settings: Settings, systems: readonly System[]): void {
  const lines = whatCannotBeModelled(venue, settings, systems);
  if (lines.length > 0) throw new InputError(lines.join("\n"));
}

/** The simulation, with what the app and the command line need beyond the public interface. */
export class Engine implements Simulation {
  readonly world: World;
  readonly pipeline: Pipeline;
  readonly preset: string;
  readonly duration: number;
  readonly #identity: number;
  #isDisposed = false;

  static async start(venue: Venue, options: SimulationOptions = {}): Promise<Engine> {
    const { seed = 1, duration = 1, add } = options;
    if (!Number.isInteger(seed) || seed < 0 || seed > LARGEST_SEED)
      throw new InputError(`seed must be a whole number from 0 to ${LARGEST_SEED}, not ${seed}`);
    if (!(duration > 0)) throw new InputError(`duration must be more than 0 seconds, not ${duration}`);
    refuse(checkModel(options, add));
    const systems = systemsWith(add);
    await Promise.all(systems.map(async (system) => system.prepare?.()));
    return new Engine(venue, systems, seed, options);
  }

  protected constructor(venue: Venue, systems: System[], seed: number, options: SimulationOptions) {
    const { preset, settings } = resolveModel(venue.level.model, options, options.add);
    refuseUnless(venue, settings, systems);
    this.preset = preset;
    this.duration = options.duration ?? venue.level.duration ?? DEFAULT_DURATION;
    this.pipeline = new Pipeline(systems);
    this.world = new World(venue, seed, systems, settings, valuesOf(settings, clock).step);
    this.#identity = hashText(JSON.stringify([venue.level, seed, this.world.step, systems.map(({ id }) => id)]));
    populate(this.world);
    // Those who are there from the start can be read and drawn before the first step.
    if (systems.includes(arrivals)) arrivals.run(this.world, {});
  }

  get time(): number {
    return this.world.time;
  }

  get done(): boolean {
    const { total, exited } = countHeads(this.#live);
    if (this.world.isInside(this.world.visitor)) return false;
    return exited === total || this.time >= this.duration - 1e-9 || this.world.use(standstill).isFinal;
  }

  get settings(): Settings {
    return structuredClone(this.world.settings);
  }

  get #live(): World {
    if (this.#isDisposed) throw new Error("This simulation has been disposed of.");
    return this.world;
  }

  /** A line for each switch that is on but has no effect. */
  idleSwitches(): string[] {
    return this.pipeline.systems.flatMap((system) => {
      const why = whyIdle(system, this.world.settings, this.pipeline.systems);
      return why === undefined ? [] : `${quote(system.id)} ${why}`;
    });
  }

  step(count = 1): void {
    for (let taken = 0; taken < count && !this.done; taken++) {
      this.pipeline.step(this.world);
      recordStep(this.world);
    }
  }

  run(): Summary {
    this.step(Infinity);
    return this.summary();
  }

  people(): Person[] {
    const { venue, people, components } = this.#live;
    const { Position, Velocity, Body, Walker, Route, Disability, Load } = components;
    return Array.from(people.ids.subarray(0, people.count), (id) => ({
      id,
      crowd: id === this.world.visitor ? "" : venue.crowds[Walker.crowd[id]].spec.id,
      floor: venue.floors[Position.floor[id]].id,
      x: Position.x[id] + venue.origin[0],
      y: Position.y[id] + venue.origin[1],
      z: Position.z[id],
      vx: Velocity.x[id],
      vy: Velocity.y[id],
      radius: Body.radius[id],
      type: PERSON_TYPES[Disability.type[id]],
      leader: leaderOf(this.world, id) || null,
      load: Load.now[id],
      exit: venue.exits[Route.exit[id]]?.id ?? null,
    }));
  }

  summary(): Summary {
    return summarize(this.#live, this.preset);
  }

  configure(changes: Changes): void {
    const { world, pipeline } = this;
    refuse(checkChanges(changes, pipeline.systems));
    const next = applyChanges(world.settings, changes);
    for (const { id, params } of pipeline.systems) {
      const fixed = Object.keys(params).find(
        (name) => params[name].atStart && next.params[id][name] !== world.settings.params[id][name],
      );
      if (fixed) throw new InputError(`"${id}.${fixed}" can only be set when a simulation is made`);
    }
    refuseUnless(world.venue, next, pipeline.systems);
    world.settings = next;
    world.use(standstill).isFinal = false;
  }

  setOpen(id: string, open: boolean): void {
    const ids = this.#live.venue.passages.map((passage) => passage.id);
    if (!ids.includes(id)) throw new InputError(`there is no door or lift ${quote(id)}${suggest(id, ids)}`);
    setPassage(this.world, ids.indexOf(id), open);
    this.world.use(standstill).isFinal = false;
  }

  checkpoint(): Checkpoint {
    const checkpoint: FullCheckpoint = { time: this.time, identity: this.#identity, world: this.#live.snapshot() };
    return checkpoint;
  }

  restore(checkpoint: Checkpoint): void {
    const { identity, world } = checkpoint as FullCheckpoint;
    if (identity !== this.#identity)
      throw new InputError("this checkpoint is from another level, seed, time step or set of systems");
    this.#live.restore(world);
  }

  dispose(): void {
    this.world.dispose();
    this.#isDisposed = true;
  }
}

/** Makes a simulation at time 0. Rejects with an `InputError` if the level or an option is wrong. */
export async function createSimulation(level: Level, options: SimulationOptions = {}): Promise<Simulation> {
  return Engine.start(openVenue(level, { add: options.add }).venue, options);
}
