import FlatQueue from "flatqueue";
import { type Access, fareOf, type LiftAccess } from "./access.ts";
import { EAST, NORTH, type RouteGrid, SOUTH, SPACING, WEST } from "./grid.ts";

/** The nodes at which a destination is reached, with what distance is left from each. */
export interface Sources {
  nodes: number[];
  costs: number[];
}

/** What a crowd adds to each metre at each node, in metres of free walking, and where the result goes. */
export interface Crowding {
  /** What people steer round. Kept mild, or routes would twitch with every ripple in a queue. */
  deterrence: Float32Array;
  /** What it really costs them. */
  delay: Float32Array;
  /** Filled with the real cost of following the field from each node. */
  effort: Float32Array;
}

/** Solves for the cost of the cheapest way to a destination, by fast marching (Sethian 1996). */
export class Marcher {
  readonly #grid: RouteGrid;
  readonly #settled: Uint8Array;
  readonly #queue = new FlatQueue();

  constructor(grid: RouteGrid) {
    this.#grid = grid;
    this.#settled = new Uint8Array(grid.count);
  }

  /** If a node is in front of a lift, offers the ride to it from the lift's other stops. */
  #ride(lift: LiftAccess | undefined, node: number, field: Float32Array, crowding?: Crowding): void {
    const to = lift ? lift.nodes.indexOf(node) : -1;
    if (!lift || to < 0) return;
    for (let from = 0; from < lift.nodes.length; from++) {
      const fare = fareOf(lift, from, to);
      if (field[node] + fare >= field[lift.nodes[from]]) continue;
      field[lift.nodes[from]] = field[node] + fare;
      if (crowding) crowding.effort[lift.nodes[from]] = crowding.effort[node] + fare;
      this.#queue.push(lift.nodes[from], field[node] + fare);
    }
  }

  /** Fills `field`, with Infinity where there is no way.  */
  march(
    field: Float32Array,
    sources: Sources,
    { width, widths, byClearance, lifts }: Access,
    crowding?: Crowding,
  ): void {
    const { neighbours, clearance, effort: ground } = this.#grid;
    const settled = this.#settled.fill(0);
    const queue = this.#queue;
    field.fill(Infinity);
    for (let k = 0; k < sources.nodes.length; k++) {
      field[sources.nodes[k]] = sources.costs[k];
      queue.push(sources.nodes[k], sources.costs[k]);
    }
    crowding?.effort.set(field);
    for (let node = queue.pop(); node !== undefined; node = queue.pop()) {
      if (settled[node]) continue;
      settled[node] = 1;
      const here = field[node];
      for (let k = 0; k < lifts.length; k++) this.#ride(lifts[k], node, field, crowding);
      for (let side = 0; side < 4; side++) {
        const next = neighbours[4 * node + side];
        if (settled[next] || widths[4 * next + (side ^ 1)] < width) continue;
        const left = 4 * next + (side < NORTH ? NORTH : EAST);
        const right = 4 * next + (side < NORTH ? SOUTH : WEST);
        let beside = widths[left] >= width && settled[neighbours[left]] ? neighbours[left] : -1;
        if (
          widths[right] >= width &&
          settled[neighbours[right]] &&
          (beside < 0 || field[neighbours[right]] < field[beside])
        )
          beside = neighbours[right];
        const across = beside < 0 ? Infinity : field[beside];
        const stride =
          0.1 * ground[next] * SPACING * byClearance[clearance[next]] * (crowding ? 1 + crowding.deterrence[next] : 1);
        const lead = here - across;
        const cost = Math.fround(
          Math.abs(lead) < stride ? (here + across + Math.sqrt(2 * stride * stride - lead * lead)) / 2 : here + stride,
        );
        if (cost >= field[next]) continue;
        field[next] = cost;
        queue.push(next, cost);
        if (!crowding) continue;
        // Upwind form of ∇field · ∇effort = cost per metre × real cost per metre.
        const { effort, delay } = crowding;
        const fromHere = Math.max(cost - here, 1e-6);
        const fromBeside = Math.max(cost - across, 0);
        const upstream = fromHere * effort[node] + (fromBeside > 0 ? fromBeside * effort[beside] : 0);
        effort[next] = (upstream + stride * 0.1 * ground[next] * SPACING * (1 + delay[next])) / (fromHere + fromBeside);
      }
    }
  }
}
