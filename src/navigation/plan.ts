/** The way to one goal from everywhere, for one profile, with the venue's passages in certain states. */
import type { RouteGraph } from "./graph.ts";
import { type Leg, Route } from "./leg.ts";
import type { Legs } from "./legs.ts";
import { usable } from "./sources.ts";
import { DIRECT, type Table } from "./table.ts";
import type { PassageStates } from "./tolls.ts";

/** Metres. Goals that lie alike from an opening, to within this, share the walk up to it. */
const TILT_STEP = 0.25;

/** A leg of a plan, and the metres that are left after it. */
export interface Stage {
  plan: Plan;
  space: number;
  via: number;
  leg: Leg;
  rest: number;
}

export class Plan {
  readonly graph: RouteGraph;
  readonly goal: number;
  readonly profile: number;
  readonly states: PassageStates;
  readonly tolls: Float32Array;
  readonly #legs: Legs;
  readonly #name: string;
  /** The spaces in which the goal is reached without passing an opening. */
  readonly #ends: Set<number>;
  #whole?: Route;
  readonly #stages = new Map<number, Stage>();

  constructor(legs: Legs, goal: number, profile: number, states: PassageStates, tolls: Float32Array) {
    this.graph = legs.graph;
    this.goal = goal;
    this.profile = profile;
    this.states = states;
    this.tolls = tolls;
    this.#legs = legs;
    this.#name = `${profile} to goal ${goal} with ${states.join("")}`;
    const open = usable(legs.target(goal).sources, states);
    this.#ends = new Set(open.map(({ node }) => this.graph.spaces.spaceOf(node)));
  }

  endsIn(space: number): boolean {
    return this.#ends.has(space);
  }

  /** The route to read in a space; none if it plainly has no way. Without openings it is that of the only leg. */
  routeFrom(space: number): Route | undefined {
    const { graph } = this;
    if (graph.openings.length === 0) return this.endsIn(space) ? this.stage(space, DIRECT).leg.route : undefined;
    if (this.#whole) return this.#whole;
    const { seeds, goal } = this.#legs.target(this.goal);
    const course = {
      graph,
      first: 0,
      end: graph.landmarks.nodes.length,
      seeds: seeds.filter(({ vertex }) => this.endsIn(graph.spaces.spaceOf(graph.landmarks.nodes[vertex]))),
      goal: { place: goal.place, spaces: this.#ends },
      tolls: this.tolls,
    };
    return (this.#whole = new Route(this.#name, course, this.#legs.shelf));
  }

  /** The vertex beyond an opening from which the goal is closest, by one of this plan's tables. */
  beyond(via: number, { cost }: Table): number {
    return this.graph.arcs[via].reduce((best, arc) => (cost[arc.far] < cost[best.far] ? arc : best)).far;
  }

  /** The walk through a space to an opening out of it, or `DIRECT` to the goal. */
  stage(space: number, via: number): Stage {
    const key = via === DIRECT ? -1 - space : via;
    let stage = this.#stages.get(key);
    if (!stage) this.#stages.set(key, (stage = { plan: this, space, via, ...this.#stageBy(space, via) }));
    return stage;
  }

  #stageBy(space: number, via: number): Pick<Stage, "leg" | "rest"> {
    if (via === DIRECT) return { leg: this.#legs.toGoal(this.goal, space, this.profile), rest: 0 };
    const { table } = this.routeFrom(space)!;
    const least = table.cost[this.beyond(via, table)];
    const tilt = this.graph.arcs[via].map(
      ({ far }) => TILT_STEP * Math.round((table.cost[far] - least) / TILT_STEP) || 0,
    );
    return {
      leg: this.#legs.toOpening(this.graph.openings[via], tilt, this.profile),
      rest: least + (this.tolls[via] < Infinity ? this.tolls[via] : 0),
    };
  }
}
