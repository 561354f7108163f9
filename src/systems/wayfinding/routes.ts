import type { Resource, World } from "../../ecs/world.ts";
import { type Atlas, atlasOf } from "../../navigation/atlas.ts";
import { Congestion, type CongestionWeights } from "../../navigation/congestion.ts";
import type { Layout, Way } from "../../navigation/layout.ts";
import type { Crowding } from "../../navigation/march.ts";
import { Probe } from "../../navigation/probe.ts";
import { PROFILES } from "../../navigation/profile.ts";
import { passages } from "../fixtures/passages.ts";

/** A way as it is with the crowd in it. */
export interface LiveWay {
  goal: number;
  profile: number;
  way: Way;
  /** People walk down this. */
  cost: Float32Array;
  /** Metres of free walking that the rest of the way is worth, queues included. */
  effort: Float32Array;
}

/** The ways that people in this world have asked for, and the congestion on them. */
export class Routes {
  readonly atlas: Atlas;
  layout: Layout;
  /** When the layout last changed. */
  changedAt = -Infinity;
  readonly probe: Probe;
  readonly congestion: Congestion;
  readonly live: LiveWay[] = [];
  /** Nodes' worth of marching that has been saved up. */
  budget = 0;
  /** The index in `live` of the way to bring up to date next. */
  next = 0;
  /** False while the crowd has never had a bearing on routes. */
  isSurveyed = false;
  readonly #byKey = new Map<number, LiveWay>();
  readonly #crowding: Crowding;

  constructor(world: World) {
    this.atlas = atlasOf(world.venue);
    this.layout = this.atlas.layout(world.use(passages).isOpen);
    this.probe = new Probe(this.atlas.grid);
    this.congestion = new Congestion(this.atlas.grid);
    const { count } = this.atlas.grid;
    this.#crowding = {
      deterrence: new Float32Array(count),
      delay: new Float32Array(count),
      effort: new Float32Array(0),
    };
  }

  /** Drops every way, for those of another layout. */
  change(isOpen: Uint8Array, time: number): void {
    this.layout = this.atlas.layout(isOpen);
    this.changedAt = time;
    this.live.length = this.next = 0;
    this.#byKey.clear();
  }

  /** Whether those who decide now do so for the first time since the layout changed. */
  isNewsTo({ time, step, deciding }: World): boolean {
    return time - this.changedAt < (deciding.period - 0.5) * step;
  }

  to(goal: number, profile: number): LiveWay {
    const key = goal * PROFILES + profile;
    let live = this.#byKey.get(key);
    if (!live) {
      const way = this.layout.way(goal, profile);
      live = { goal, profile, way, cost: way.distance.slice(), effort: way.distance.slice() };
      this.#byKey.set(key, live);
      this.live.push(live);
    }
    return live;
  }

  /** Brings as many ways up to date as the budget pays for, in turn. */
  refresh(weights: CongestionWeights): void {
    const price = this.atlas.grid.count;

    for (let done = 0; done < this.live.length && this.budget >= price; done++) {
      const { way, cost, effort } = this.live[this.next];
      this.#crowding.effort = effort;
      this.congestion.write(this.#crowding, way, weights);
      this.atlas.marcher.march(cost, way.sources, way.access, this.#crowding);
      this.next = (this.next + 1) % this.live.length;
      this.budget -= price;
    }
    this.budget = Math.min(this.budget, price);
  }
}

interface SavedRoutes {
  live: Omit<LiveWay, "way">[];
  congestion: Float32Array;
  budget: number;
  next: number;
  isSurveyed: boolean;
  changedAt: number;
}

export const routes: Resource<Routes, SavedRoutes> = {
  id: "routes",
  create: (world) => new Routes(world),
  save: ({ live, congestion, budget, next, isSurveyed, changedAt }) => ({
    live: live.map(({ goal, profile, cost, effort }) => ({
      goal,
      profile,
      cost: cost.slice(),
      effort: effort.slice(),
    })),
    congestion: congestion.values.slice(),
    budget,
    next,
    isSurveyed,
    changedAt,
  }),
  load(value, saved) {
    for (const { goal, profile, cost, effort } of saved.live) {
      value.to(goal, profile).cost.set(cost);
      value.to(goal, profile).effort.set(effort);
    }
    value.congestion.values.set(saved.congestion);
    value.budget = saved.budget;
    value.next = saved.next;
    value.changedAt = saved.changedAt;
    value.isSurveyed = saved.isSurveyed;
  },
};

/** Whether a person, or anyone in their group, takes no stairs or escalators. */
export function needsStepFree(world: World, person: number): boolean {
  const { Disability, Party } = world.components;
  return (Party.first[person] > 0 && world.isOn("groups") ? Party : Disability).isStepFree[person] === 1;
}

/** The width that a person needs of a gap: their own, or that of the widest in their group. */
export function routeWidth(world: World, person: number): number {
  const { Body, Party } = world.components;
  const sizes = Party.first[person] > 0 && world.isOn("groups") ? Party : Body;
  return 2 * (world.isOn("variable-body") || world.isOn("lattice") ? sizes.least[person] : sizes.normal[person]);
}
