import FlatQueue from "flatqueue";
import { EAST, NORTH, type RouteGrid, SOUTH, SPACING, WEST } from "./grid.ts";

/** The nodes at which a destination is reached, with what distance is left from each. */
export interface Sources {
  nodes: number[];
  costs: number[];
}

/** What a metre costs a body of some width. */
export interface Costs {
  /** In `WIDTH_UNIT`s. */
  width: number;
  /** By a node's clearance. */
  byClearance: Float32Array;
}

/** Solves for the cost of the cheapest way to a destination, by fast marching (Sethian 1996). */
export class Marcher {
  readonly #grid: RouteGrid;
  readonly #settled: Uint8Array;
  readonly #queue = new FlatQueue<number>();

  constructor(grid: RouteGrid) {
    this.#grid = grid;
    this.#settled = new Uint8Array(grid.count);
  }

  /** Fills `field`, with Infinity where there is no way. `delays` adds to the cost of a metre at each node. */
  march(field: Float32Array, sources: Sources, { width, byClearance }: Costs, delays?: Float32Array): void {
    const { neighbours, widths, clearance } = this.#grid;
    const settled = this.#settled.fill(0);
    const queue = this.#queue;
    field.fill(Infinity);
    for (let k = 0; k < sources.nodes.length; k++) {
      field[sources.nodes[k]] = sources.costs[k];
      queue.push(sources.nodes[k], sources.costs[k]);
    }
    for (let node = queue.pop(); node !== undefined; node = queue.pop()) {
      if (settled[node]) continue;
      settled[node] = 1;
      const here = field[node];
      for (let side = 0; side < 4; side++) {
        const next = neighbours[4 * node + side];
        if (settled[next] || widths[4 * node + side] < width) continue;
        const left = 4 * next + (side < NORTH ? NORTH : EAST);
        const right = 4 * next + (side < NORTH ? SOUTH : WEST);
        let across = Infinity;
        if (widths[left] >= width && settled[neighbours[left]]) across = field[neighbours[left]];
        if (widths[right] >= width && settled[neighbours[right]]) across = Math.min(across, field[neighbours[right]]);
        const stride = SPACING * (byClearance[clearance[next]] + (delays ? delays[next] : 0));
        const lead = here - across;
        const cost = Math.fround(
          Math.abs(lead) < stride ? (here + across + Math.sqrt(2 * stride * stride - lead * lead)) / 2 : here + stride,
        );
        if (cost >= field[next]) continue;
        field[next] = cost;
        queue.push(next, cost);
      }
    }
  }
}
