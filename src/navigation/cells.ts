/** The coarse grid of the cellular automaton and of pheromone, made of blocks of two by two route nodes. */
import type { Venue } from "../level/venue.ts";
import type { Way } from "./atlas.ts";
import { coordinateOf, EAST, NORTH, type RouteGrid, SOUTH, SPACING, WEST } from "./grid.ts";

export const CELL_SIZE = 2 * SPACING;

/** A cell's neighbours 0 to 3 are its sides, as for nodes. 4 to 7 are the corners between these sides. */
const CORNERS = [
  [EAST, NORTH],
  [WEST, SOUTH],
  [WEST, NORTH],
  [EAST, SOUTH],
];

export const STEP_X = [1, -1, 0, 0, 1, -1, -1, 1];
export const STEP_Y = [0, 0, 1, -1, 1, -1, 1, -1];

/** The distance of a cell from which there is no way. */
export const UNREACHED = 0x3fff_ffff;

export class CellGrid {
  readonly count: number = 0;
  /** Each node's cell. A wall through a block makes two cells of it. */
  readonly cellOf: Int32Array;
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly z: Float32Array;
  /** Four for each cell: the edge between nodes by which that side is left, or −1. */
  readonly #edges: Int32Array;
  readonly #grid: RouteGrid;
  readonly #wavefronts = new WeakMap<Way, Int32Array>();
  #brushfire?: Int32Array;

  constructor(venue: Venue, grid: RouteGrid) {
    const { neighbours, widths, clearance } = grid;
    this.#grid = grid;
    this.cellOf = new Int32Array(grid.count).fill(-1);
    const [xs, ys, zs]: number[][] = [[], [], []];
    const block = new Int32Array(12);
    for (const floor of venue.floors.keys()) {
      grid.eachNode(floor, -Infinity, -Infinity, Infinity, Infinity, (first, firstColumn, firstRow) => {
        if (this.cellOf[first] >= 0) return;
        // Three numbers for each node found: the node, its column and its row.
        let size = 3;
        let roomiest = 0;
        block[0] = first;
        block[1] = firstColumn;
        block[2] = firstRow;
        this.cellOf[first] = xs.length;
        for (let at = 0; at < size; at += 3) {
          if (clearance[block[at]] > clearance[block[roomiest]]) roomiest = at;
          for (let axis = 0; axis < 2; axis++) {
            const side = 2 * axis + (block[at + 1 + axis] & 1);
            const next = neighbours[4 * block[at] + side];
            if (widths[4 * block[at] + side] === 0 || this.cellOf[next] >= 0) continue;
            this.cellOf[next] = xs.length;
            block[size++] = next;
            block[size++] = block[at + 1] + STEP_X[side];
            block[size++] = block[at + 2] + STEP_Y[side];
          }
        }
        xs.push(coordinateOf(size === 12 ? (firstColumn & ~1) + 0.5 : block[roomiest + 1]));
        ys.push(coordinateOf(size === 12 ? (firstRow & ~1) + 0.5 : block[roomiest + 2]));
        zs.push(venue.floors[floor].elevation);
      });
    }
    this.count = xs.length;
    this.x = Float32Array.from(xs);
    this.y = Float32Array.from(ys);
    this.z = Float32Array.from(zs);
    this.#edges = new Int32Array(4 * this.count).fill(-1);
    for (let edge = 0; edge < neighbours.length; edge++) {
      const cell = this.cellOf[edge >> 2];
      const known = this.#edges[4 * cell + (edge & 3)];
      if (this.cellOf[neighbours[edge]] !== cell && widths[edge] > (known < 0 ? 0 : widths[known]))
        this.#edges[4 * cell + (edge & 3)] = edge;
    }
  }

  #beside(cell: number, side: number, width: number): number {
    const edge = cell < 0 ? -1 : this.#edges[4 * cell + side];
    return edge >= 0 && this.#grid.widths[edge] >= width ? this.cellOf[this.#grid.neighbours[edge]] : -1;
  }

  /** One of a cell's eight neighbours, or −1 if a body of `width` cannot step there. Corners are not cut. */
  neighbour(cell: number, direction: number, width: number): number {
    if (direction < 4) return this.#beside(cell, direction, width);
    const sides = CORNERS[direction - 4];
    const across = this.#beside(this.#beside(cell, sides[0], width), sides[1], width);
    return across === this.#beside(this.#beside(cell, sides[1], width), sides[0], width) ? across : -1;
  }

  /** Counts steps across sides from the given cells, which get `first`. Mandar and Boulmakoul 2016, §5.5. */
  #flood(sources: Iterable<number>, first: number, width: number): Int32Array {
    const steps = new Int32Array(this.count).fill(UNREACHED);
    const queue = new Int32Array(this.count);
    let size = 0;
    const reach = (cell: number, value: number): void => {
      if (cell < 0 || steps[cell] !== UNREACHED) return;
      steps[cell] = value;
      queue[size++] = cell;
    };
    for (const cell of sources) reach(cell, first);
    for (let head = 0; head < size; head++) {
      for (let side = 0; side < 4; side++) reach(this.#beside(queue[head], side, width), steps[queue[head]] + 1);
    }
    return steps;
  }

  /** Each cell's distance from the nearest obstacle: 1 beside it. */
  brushfire(): Int32Array {
    this.#brushfire ??= this.#flood(
      Array.from(this.x.keys()).filter((cell) => this.#edges.subarray(4 * cell, 4 * cell + 4).includes(-1)),
      1,
      1,
    );
    return this.#brushfire;
  }

  /** Each cell's distance from the goal of a way: 0 at it. */
  wavefront(way: Way): Int32Array {
    let steps = this.#wavefronts.get(way);
    if (!steps)
      this.#wavefronts.set(
        way,
        (steps = this.#flood(
          way.sources.nodes.map((node) => this.cellOf[node]),
          0,
          way.costs.width,
        )),
      );
    return steps;
  }
}
