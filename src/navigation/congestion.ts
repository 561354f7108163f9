import { EAST, NORTH, type RouteGrid, SOUTH, SPACING, WEST } from "./grid.ts";
import type { Way } from "./layout.ts";
import type { Crowding } from "./march.ts";
import { fall } from "./probe.ts";

/** A person's presence spreads this many edges from their node, so it never passes through a wall. */
const SPREAD = 3;
const WEIGHTS = [4, 3, 2, 1];

/** People per square metre below which others are no reason to change one's route. */
const FREE_DENSITY = 0.5;

/** A standstill counts as this share of the wanted speed. */
const LEAST_PROGRESS = 0.02;

/** People steer round a jam as if it were at most this many times slower than free walking. */
const MOST_DETERRING = 7;

/** The cosine of the angle within which others count as going the same way. */
const SAME_WAY = 0.3;

/** What each node holds. All are densities, the last three weighted by something of each person. */
const DENSITY = 0;
const PROGRESS = 1;
const HEADING_X = 2;
const HEADING_Y = 3;

export interface CongestionWeights {
  jamWeight: number;
  densityWeight: number;
  counterflowWeight: number;
}

/** A running average of where people are, which way they go, and how much they are held up. */
export class Congestion {
  readonly values: Float32Array;
  readonly #grid: RouteGrid;
  readonly #patch = new Int32Array(64);
  readonly #depth = new Uint8Array(64);
  readonly #inPatch: Uint8Array;

  constructor(grid: RouteGrid) {
    this.#grid = grid;
    this.values = new Float32Array(4 * grid.count);
    this.#inPatch = new Uint8Array(grid.count);
  }

  /** Keeps a share of what is known. */
  fade(kept: number): void {
    const { values } = this;
    for (let at = 0; at < values.length; at += 4) {
      if (values[at + DENSITY] === 0) continue;
      const factor = values[at + DENSITY] < 0.002 ? 0 : kept;
      for (let k = at; k < at + 4; k++) values[k] *= factor;
    }
  }

  /** Adds `amount` of a person round a node, with the share of their wanted speed that they make good. */
  add(centre: number, amount: number, progress: number, headingX: number, headingY: number): void {
    const size = this.#grid.isInTheOpen(centre) ? this.#layOut(centre) : this.#explore(centre);
    const { values } = this;
    const patch = this.#patch;
    const depth = this.#depth;
    let total = 0;
    for (let k = 0; k < size; k++) total += WEIGHTS[depth[k]];
    const scale = amount / (total * SPACING * SPACING);
    for (let k = 0; k < size; k++) {
      const at = 4 * patch[k];
      const density = scale * WEIGHTS[depth[k]];
      values[at + DENSITY] += density;
      values[at + PROGRESS] += density * progress;
      values[at + HEADING_X] += density * headingX;
      values[at + HEADING_Y] += density * headingY;
    }
  }

  /** What `#explore` finds in the open, where each row's nodes are numbered in order. */
  #layOut(centre: number): number {
    const { neighbours } = this.#grid;
    let middle = centre;
    let size = 0;
    for (let row = 0; row < SPREAD; row++) middle = neighbours[4 * middle + SOUTH];
    for (let row = -SPREAD; row <= SPREAD; row++, middle = neighbours[4 * middle + NORTH]) {
      const half = SPREAD - Math.abs(row);
      for (let column = -half; column <= half; column++) {
        this.#patch[size] = middle + column;
        this.#depth[size++] = Math.abs(row) + Math.abs(column);
      }
    }
    return size;
  }

  /** Lists the nodes within `SPREAD` edges of one, and returns how many. */
  #explore(centre: number): number {
    const { neighbours, widths } = this.#grid;
    const patch = this.#patch;
    const depth = this.#depth;
    const inPatch = this.#inPatch;
    let size = 1;
    depth[0] = 0;
    patch[0] = centre;
    inPatch[centre] = 1;
    for (let k = 0; k < size; k++) {
      if (depth[k] === SPREAD) continue;
      for (let edge = 4 * patch[k]; edge < 4 * patch[k] + 4; edge++) {
        if (widths[edge] === 0 || inPatch[neighbours[edge]]) continue;
        inPatch[neighbours[edge]] = 1;
        patch[size] = neighbours[edge];
        depth[size++] = depth[k] + 1;
      }
    }
    for (let k = 0; k < size; k++) inPatch[patch[k]] = 0;
    return size;
  }

  /** Writes what the crowd adds to the cost of a metre at each node, for those who take a way. */
  write({ deterrence, delay }: Crowding, { distance, access }: Way, weights: CongestionWeights): void {
    const { values } = this;
    const grid = this.#grid;
    for (let node = 0; node < grid.count; node++) {
      const at = 4 * node;
      const density = values[at + DENSITY];
      delay[node] = deterrence[node] = 0;
      if (density === 0 || distance[node] === Infinity) continue;
      const excess = Math.max(0, density - FREE_DENSITY);
      const east = fall(grid, distance, access, node, EAST, WEST);
      const north = fall(grid, distance, access, node, NORTH, SOUTH);
      const slope = Math.sqrt(east * east + north * north);
      const along = slope > 0 ? (east * values[at + HEADING_X] + north * values[at + HEADING_Y]) / slope : density;
      const against = Math.max(0, SAME_WAY * density - along) / (1 + SAME_WAY);
      delay[node] =
        Math.min(excess, 1) * Math.max(0, 1 / Math.max(values[at + PROGRESS] / density, LEAST_PROGRESS) - 1);
      deterrence[node] =
        weights.jamWeight * Math.min(delay[node], MOST_DETERRING) +
        weights.densityWeight * excess +
        weights.counterflowWeight * against;
    }
  }
}
