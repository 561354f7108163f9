import type { Vector } from "../base/math/geometry.ts";
import { hypot } from "../base/math/portable.ts";
import type { Access } from "./access.ts";
import { coordinateOf, EAST, indexAt, NORTH, type RouteGrid, SOUTH, SPACING, WEST } from "./grid.ts";

/** How much a field falls towards `side` of a node; negative if it falls more towards the opposite side. */
export function fall(
  { neighbours }: RouteGrid,
  field: Float32Array,
  { widths, width }: Access,
  node: number,
  side: number,
  opposite: number,
): number {
  const forward = widths[4 * node + side] >= width ? field[node] - field[neighbours[4 * node + side]] : 0;
  const backward = widths[4 * node + opposite] >= width ? field[node] - field[neighbours[4 * node + opposite]] : 0;
  return forward >= backward ? Math.max(forward, 0) : -Math.max(backward, 0);
}

/** Reads fields at a point, from those of the nodes round it that a body can get to. */
export class Probe {
  /** The nearest usable node, or −1. */
  nearest = -1;
  readonly #grid: RouteGrid;
  readonly #nodes = new Int32Array(16);
  readonly #weights = new Float64Array(16);
  #count = 0;
  #access!: Access;

  constructor(grid: RouteGrid) {
    this.#grid = grid;
  }

  moveTo(floor: number, x: number, y: number, z: number, access: Access): void {
    const { neighbours } = this.#grid;
    const { widths, width } = access;
    const column = Math.floor(indexAt(x));
    const row = Math.floor(indexAt(y));
    const corner = this.#grid.nodeAt(floor, column, row);
    const east = corner < 0 ? -1 : neighbours[4 * corner + EAST];
    const north = corner < 0 ? -1 : neighbours[4 * corner + NORTH];
    const far = corner < 0 ? -1 : neighbours[4 * east + NORTH];
    const isOpen =
      corner >= 0 &&
      Math.min(
        widths[4 * corner + EAST],
        widths[4 * corner + NORTH],
        widths[4 * east + NORTH],
        widths[4 * north + EAST],
      ) >= width &&
      Math.min(widths[4 * far + WEST], widths[4 * far + SOUTH], widths[4 * east + WEST], widths[4 * north + SOUTH]) >=
        width;
    this.#access = access;
    this.#count = 0;
    if (isOpen) {
      const u = indexAt(x) - column;
      const v = indexAt(y) - row;
      this.#add(corner, (1 - u) * (1 - v));
      this.#add(east, u * (1 - v));
      this.#add(north, (1 - u) * v);
      this.#add(far, u * v);
    } else {
      this.#addVisible(floor, x, y, z, 1);
      if (this.#count === 0) this.#addVisible(floor, x, y, z, 2);
    }
    this.nearest = this.#count > 0 ? this.#nodes[0] : -1;
  }

  /** Keeps the heaviest node first. */
  #add(node: number, weight: number): void {
    const slot = this.#count > 0 && weight > this.#weights[0] ? 0 : this.#count;
    this.#nodes[this.#count] = this.#nodes[0];
    this.#weights[this.#count++] = this.#weights[0];
    this.#nodes[slot] = node;
    this.#weights[slot] = weight;
  }

  #addVisible(floor: number, x: number, y: number, z: number, rings: number): void {
    const { barriers } = this.#grid;
    const { barrierWidths, width } = this.#access;
    const range = rings * SPACING;
    const candidates = barriers.within(x - range, y - range, x + range, y + range, z);
    let count = 0;
    for (let k = 0; k < candidates; k++) {
      if (barrierWidths[barriers.found[k]] < width) barriers.found[count++] = barriers.found[k];
    }
    for (let row = Math.floor(indexAt(y)) + 1 - rings; row <= indexAt(y) + rings; row++) {
      for (let column = Math.floor(indexAt(x)) + 1 - rings; column <= indexAt(x) + rings; column++) {
        const node = this.#grid.nodeAt(floor, column, row);
        if (node < 0 || barriers.foundBetween(count, x, y, coordinateOf(column), coordinateOf(row))) continue;
        this.#add(node, 1e-6 + (rings - Math.abs(indexAt(x) - column)) * (rings - Math.abs(indexAt(y) - row)));
      }
    }
  }

  /** Infinity where there is no way. */
  value(field: Float32Array): number {
    let sum = 0;
    let weight = 0;
    for (let k = 0; k < this.#count; k++) {
      if (field[this.#nodes[k]] === Infinity) continue;
      sum += this.#weights[k] * field[this.#nodes[k]];
      weight += this.#weights[k];
    }
    return weight > 0 ? sum / weight : Infinity;
  }

  /** Writes the unit vector down the field to `out`, or (0, 0) where it is level. */
  descent(field: Float32Array, out: Vector): void {
    let x = 0;
    let y = 0;
    for (let k = 0; k < this.#count; k++) {
      const node = this.#nodes[k];
      if (field[node] === Infinity) continue;
      const east = fall(this.#grid, field, this.#access, node, EAST, WEST);
      const north = fall(this.#grid, field, this.#access, node, NORTH, SOUTH);
      const length = hypot(east, north);
      // On a ridge between two ways, their average would lead into the obstacle between them.
      const agreement = east * x + north * y;
      if (length === 0 || (agreement < 0 && agreement < -0.2 * length * hypot(x, y))) continue;
      x += (this.#weights[k] * east) / length;
      y += (this.#weights[k] * north) / length;
    }
    const length = hypot(x, y) || 1;
    out.x = x / length;
    out.y = y / length;
  }
}
