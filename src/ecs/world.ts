import { addComponent, addEntity, createWorld, query, removeComponent } from "bitecs";
import { hangDoors } from "../level/venue/outline.ts";
import type { SegmentIndex } from "../level/venue/segments.ts";
import type { Venue } from "../level/venue/venue.ts";
import { allocateComponents, type Column, type Components, copyColumns, pasteColumns } from "./components.ts";
import type { Resource } from "./resource.ts";
import { activeIds, type Settings } from "./settings.ts";
import type { SystemInfo } from "./system.ts";

/** Entity ids in rising order, in the first `count` places of `ids`. */
export interface Roster {
  readonly ids: Int32Array;
  count: number;
}

/** Components that only some people have. Everyone has the others. */
const TRAITS = ["Inside", "Disability", "Leader", "Pheromone"] as const;

export type Trait = (typeof TRAITS)[number];

export interface WorldSnapshot {
  steps: number;
  settings: Settings;
  wallsOff: Uint8Array;
  columns: Record<string, Record<string, Column>>;
  traits: Record<string, Int32Array>;
  resources: Record<string, unknown>;
}

/**
 * Everything that a simulation knows. Each person is an entity from the start, with the ids 1 to `size`,
 * and is never removed: entering and leaving add and remove `Inside`. So an id always means one person.
 */
export class World {
  readonly venue: Venue;
  /** With the doors that are shut. */
  readonly walls: SegmentIndex;
  readonly seed: number;
  /** The number of people in the level. */
  readonly size: number;
  /** The id of the one more person that the user can be. They count in no head count. */
  readonly visitor: number;
  /** The length of a column. */
  readonly capacity: number;
  readonly components: Components;
  /** Seconds in a step. */
  readonly step: number;
  /** Those who take a decision in this step, as each does every `period` steps. */
  readonly deciding: Roster & { period: number };
  steps = 0;
  /** Which sub-step of `push` and `move` is running, from 0. */
  substep = 0;
  /** Seconds in the step or sub-step that is running. */
  dt: number;

  readonly #systems: readonly SystemInfo[];
  #settings!: Settings;
  #active = new Set<string>();
  readonly #entities = createWorld();
  readonly #rosters = new Map<Trait, Roster & { isStale: boolean; terms: object[] }>();
  readonly #resources = new Map<Resource<unknown>, unknown>();
  /** From a snapshot, for resources that have not been used since. */
  #savedResources: Record<string, unknown> = {};

  constructor(venue: Venue, seed: number, systems: readonly SystemInfo[], settings: Settings, step: number) {
    this.#systems = systems;
    this.venue = venue;
    this.walls =
      venue.doors.length > 0
        ? hangDoors(
            venue.walls.copy(),
            venue.doors.length,
            Uint8Array.from(venue.passages, ({ open }) => Number(open)),
          )
        : venue.walls;
    this.seed = seed;
    this.settings = settings;
    this.step = this.dt = step;
    this.size = venue.crowds.reduce((sum, { count }) => sum + count, 0);
    this.visitor = this.size + 1;
    this.capacity = this.size + 2;
    this.components = allocateComponents(this.capacity);
    this.deciding = { ids: new Int32Array(this.capacity), count: 0, period: 1 };
    for (const trait of TRAITS) {
      const terms = [...new Set([this.components.Inside, this.components[trait]])];
      this.#rosters.set(trait, { ids: new Int32Array(this.capacity), count: 0, isStale: true, terms });
    }
    const common = Object.entries(this.components).flatMap(([name, columns]) =>
      TRAITS.some((trait) => trait === name) ? [] : [columns],
    );
    for (let person = 0; person < this.visitor; person++) addEntity(this.#entities, ...common);
  }

  get settings(): Settings {
    return this.#settings;
  }

  set settings(settings: Settings) {
    this.#settings = settings;
    this.#active = activeIds(settings, this.#systems);
  }

  /** Simulated seconds at the start of the step that is running. */
  get time(): number {
    return this.steps * this.step;
  }

  /** Everyone who is inside. */
  get people(): Roster {
    return this.having("Inside");
  }

  /** Those inside who have a trait. Sorted, because the order of a bitecs query depends on its history. */
  having(trait: Trait): Roster {
    const roster = this.#rosters.get(trait)!;
    if (roster.isStale) {
      const found = query(this.#entities, roster.terms);
      roster.ids.set(found);
      roster.ids.subarray(0, found.length).sort();
      roster.count = found.length;
      roster.isStale = false;
    }
    return roster;
  }

  add(person: number, trait: Trait): void {
    addComponent(this.#entities, person, this.components[trait]);
    for (const roster of this.#rosters.values()) roster.isStale = true;
  }

  remove(person: number, trait: Trait): void {
    removeComponent(this.#entities, person, this.components[trait]);
    for (const roster of this.#rosters.values()) roster.isStale = true;
  }

  isInside(person: number): boolean {
    const { enteredAt, leftAt } = this.components.Schedule;
    return enteredAt[person] >= 0 && !(leftAt[person] >= 0);
  }

  /** Whether a system is on and has an effect. */
  isOn(system: string): boolean {
    return this.#active.has(system);
  }

  isDeciding(person: number): boolean {
    return (
      (person + this.steps) % this.deciding.period === 0 || this.components.Schedule.enteredAt[person] === this.time
    );
  }

  /** Whether this is one of a person's decisions that lie about `seconds` apart. */
  isTurnOf(person: number, seconds: number): boolean {
    const { period } = this.deciding;
    return (person + this.steps) % (period * Math.max(1, Math.round(seconds / (period * this.step)))) === 0;
  }

  /** The number of steps, at least one, that comes closest to a time. */
  stepsIn(seconds: number): number {
    return Math.max(1, Math.round(seconds / this.step));
  }

  use<Value, Saved>(resource: Resource<Value, Saved>): Value {
    const known = this.#resources.get(resource);
    if (known !== undefined) return known as Value;
    for (const other of this.#resources.keys()) {
      if (other.id === resource.id) throw new Error(`Two resources have the id "${resource.id}".`);
    }
    const value = resource.create(this);
    if (Object.hasOwn(this.#savedResources, resource.id))
      resource.load?.(value, this.#savedResources[resource.id] as Saved, this);
    this.#resources.set(resource, value);
    return value;
  }

  snapshot(): WorldSnapshot {
    const resources = { ...this.#savedResources };
    for (const [resource, value] of this.#resources) if (resource.save) resources[resource.id] = resource.save(value);
    return {
      steps: this.steps,
      settings: this.settings,
      wallsOff: this.walls.isOff.slice(),
      columns: Object.fromEntries(
        Object.entries(this.components).map(([name, columns]) => [name, copyColumns(columns)]),
      ),
      traits: Object.fromEntries(
        TRAITS.map((trait) => [trait, Int32Array.from(query(this.#entities, [this.components[trait]]))]),
      ),
      resources,
    };
  }

  /** Takes on the state of a snapshot of the same venue. */
  restore(snapshot: WorldSnapshot): void {
    this.dispose();
    this.steps = snapshot.steps;
    this.walls.isOff.set(snapshot.wallsOff);
    this.settings = snapshot.settings;
    this.#savedResources = snapshot.resources;
    for (const [name, columns] of Object.entries(this.components)) pasteColumns(columns, snapshot.columns[name]);
    for (const trait of TRAITS) {
      for (const person of Array.from(query(this.#entities, [this.components[trait]]))) this.remove(person, trait);
      for (const person of snapshot.traits[trait]) this.add(person, trait);
    }
  }

  /** Frees what the garbage collector cannot see. */
  dispose(): void {
    for (const [resource, value] of this.#resources) resource.dispose?.(value);
    this.#resources.clear();
  }
}
