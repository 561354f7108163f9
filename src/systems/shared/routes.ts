import type { Resource } from "../../ecs/resource.ts";
import type { World } from "../../ecs/world.ts";
import { type Atlas, atlasOf, type Way } from "../../navigation/atlas.ts";
import { Congestion, type CongestionWeights } from "../../navigation/congestion.ts";
import type { Crowding } from "../../navigation/march.ts";
import { Probe } from "../../navigation/probe.ts";

/** A way as it is with the crowd in it. */
export interface LiveWay {
  exit: number;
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
  readonly probe: Probe;
  readonly congestion: Congestion;
  readonly live: LiveWay[] = [];
  /** Nodes' worth of marching that has been saved up. */
  budget = 0;
  /** The index in `live` of the way to bring up to date next. */
  next = 0;
  readonly #byKey = new Map<number, LiveWay>();
  readonly #crowding: Crowding;

  constructor({ venue }: World) {
    this.atlas = atlasOf(venue);
    this.probe = new Probe(this.atlas.grid);
    this.congestion = new Congestion(this.atlas.grid);
    const { count } = this.atlas.grid;
    this.#crowding = {
      deterrence: new Float32Array(count),
      delay: new Float32Array(count),
      effort: new Float32Array(0),
    };
  }

  to(exit: number, profile: number): LiveWay {
    const key = exit * 0x200 + profile;
    let live = this.#byKey.get(key);
    if (!live) {
      const way = this.atlas.way(exit, profile);
      live = { exit, profile, way, cost: way.distance.slice(), effort: way.distance.slice() };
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
      this.atlas.marcher.march(cost, way.sources, way.costs, this.#crowding);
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
}

export const routes: Resource<Routes, SavedRoutes> = {
  id: "routes",
  create: (world) => new Routes(world),
  save: ({ live, congestion, budget, next }) => ({
    live: live.map(({ exit, profile, cost, effort }) => ({
      exit,
      profile,
      cost: cost.slice(),
      effort: effort.slice(),
    })),
    congestion: congestion.values.slice(),
    budget,
    next,
  }),
  load(value, saved) {
    for (const { exit, profile, cost, effort } of saved.live) {
      value.to(exit, profile).cost.set(cost);
      value.to(exit, profile).effort.set(effort);
    }
    value.congestion.values.set(saved.congestion);
    value.budget = saved.budget;
    value.next = saved.next;
  },
};

/** The width that a person needs of a gap. */
export function routeWidth(world: World, person: number): number {
  const { least, normal } = world.components.Body;
  return 2 * (world.isOn("variable-body") && world.isOn("heuristic") ? least[person] : normal[person]);
}
