import type { RouteGrid } from "./grid.ts";
import { SPACING } from "./grid.ts";

/** A person's presence spreads this many edges from their node, so it never passes through a wall. */
const SPREAD = 3;
const WEIGHTS = [4, 3, 2, 1];

/** People per square metre below which others are no reason to change one's route. */
const FREE_DENSITY = 0.5;

/** A standstill counts as this share of the wanted speed. */
const LEAST_PROGRESS = 0.12;

/** A running average of where people are and of how much they are held up there. */
export class Congestion {
  /** People per square metre at each node. */
  readonly density: Float32Array;
  /** The density, with each person weighted by the share of their wanted speed that they make good. */
  readonly progress: Float32Array;
  readonly #grid: RouteGrid;
  readonly #patch = new Int32Array(64);
  readonly #depth = new Uint8Array(64);
  readonly #inPatch: Uint8Array;

  constructor(grid: RouteGrid) {
    this.#grid = grid;
    this.density = new Float32Array(grid.count);
    this.progress = new Float32Array(grid.count);
    this.#inPatch = new Uint8Array(grid.count);
  }

  /** Keeps a share of what is known. */
  fade(kept: number): void {
    const { density, progress } = this;
    for (let node = 0; node < density.length; node++) {
      if (density[node] === 0) continue;
      const factor = density[node] < 0.01 ? 0 : kept;
      density[node] *= factor;
      progress[node] *= factor;
    }
  }

  /** Adds `amount` of a person round a node. */
  add(centre: number, amount: number, progressShare: number): void {
    const { neighbours, widths } = this.#grid;
    const patch = this.#patch;
    const depth = this.#depth;
    const inPatch = this.#inPatch;
    let size = 1;
    let total = 0;
    patch[0] = centre;
    inPatch[centre] = 1;
    for (let k = 0; k < size; k++) {
      total += WEIGHTS[depth[k]];
      if (depth[k] === SPREAD) continue;
      for (let edge = 4 * patch[k]; edge < 4 * patch[k] + 4; edge++) {
        if (widths[edge] === 0 || inPatch[neighbours[edge]]) continue;
        inPatch[neighbours[edge]] = 1;
        patch[size] = neighbours[edge];
        depth[size++] = depth[k] + 1;
      }
    }
    const scale = amount / (total * SPACING * SPACING);
    for (let k = 0; k < size; k++) {
      inPatch[patch[k]] = 0;
      this.density[patch[k]] += scale * WEIGHTS[depth[k]];
      this.progress[patch[k]] += scale * WEIGHTS[depth[k]] * progressShare;
    }
  }

  /** Writes what the crowd adds to the cost of a metre at each node, in metres of free walking. */
  writeDelays(delays: Float32Array, queueWeight: number, densityWeight: number): void {
    const { density, progress } = this;
    for (let node = 0; node < density.length; node++) {
      const excess = density[node] - FREE_DENSITY;
      if (excess <= 0) delays[node] = 0;
      else {
        const slowdown = 1 / Math.max(progress[node] / density[node], LEAST_PROGRESS) - 1;
        delays[node] = queueWeight * Math.min(excess, 1) * slowdown + densityWeight * excess;
      }
    }
  }
}
