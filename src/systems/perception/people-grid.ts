import { clamp } from "../../base/math/portable.ts";
import { boundsOf } from "../../base/math/region.ts";
import type { Resource, World } from "../../ecs/world.ts";
import { VERTICAL_REACH } from "../../level/venue/segments.ts";

/** The grid is never smaller than this many metres each way, and a search never wider. */
const LEAST_SIDE = 32;
export const LONGEST_SEARCH = (LEAST_SIDE - 2) / 2;

type Visit = (one: number, other: number, squared: number) => void;

/** A layer is at least this many metres high, and there are no more than this many cells for each person. */
const LEAST_LAYER = 3 * VERTICAL_REACH;
const CELLS_EACH = 10;

/**
 * People sorted into one-metre cells, in layers by height. The grid wraps round, so its size follows the head count and not the
 * venue's extent; people who share a cell from afar fail the distance test.
 */
export class PeopleGrid {
  /** The result of the last `near`. */
  readonly found: Int32Array;
  readonly foundSquared: Float64Array;
  /** The radius of the widest body in the grid. */
  widest = 0;

  readonly #columns: number;
  readonly #rows: number;
  readonly #layers: number;
  readonly #lowest: number;
  readonly #layersAMetre: number;
  readonly #cellStart: Int32Array;
  readonly #cellOf: Int32Array;
  readonly #ids: Int32Array;
  readonly #x: Float64Array;
  readonly #y: Float64Array;
  readonly #z: Float64Array;

  constructor({ venue, size, capacity }: World) {
    const { maxX, maxY } = boundsOf(venue.floors.flatMap(({ walkable }) => walkable));
    const elevations = venue.floors.map(({ elevation }) => elevation);
    const height = Math.max(...elevations) - Math.min(...elevations);
    const storeys = Math.floor(height / LEAST_LAYER) + 1;
    let columns = LEAST_SIDE;
    let rows = LEAST_SIDE;
    while (columns * rows * storeys < (storeys > 1 ? CELLS_EACH : 2) * size && (columns < maxX || rows < maxY)) {
      if (maxX / columns > maxY / rows) columns *= 2;
      else rows *= 2;
    }
    this.#columns = columns;
    this.#rows = rows;
    this.#layers = Math.min(storeys, Math.ceil((CELLS_EACH * size + 1) / (columns * rows)));
    this.#lowest = Math.min(...elevations) - LEAST_LAYER / 2;
    this.#layersAMetre = this.#layers / (height + LEAST_LAYER);
    this.#cellStart = new Int32Array(columns * rows * this.#layers + 1);
    this.#cellOf = new Int32Array(capacity);
    this.#ids = new Int32Array(capacity);
    this.#x = new Float64Array(capacity);
    this.#y = new Float64Array(capacity);
    this.#z = new Float64Array(capacity);
    this.found = new Int32Array(capacity);
    this.foundSquared = new Float64Array(capacity);
  }

  /** The first row of the layer at a height. */
  #rowsBelow(z: number): number {
    if (this.#layers === 1) return 0;
    return this.#rows * (clamp(Math.floor((z - this.#lowest) * this.#layersAMetre), 0, this.#layers - 1) | 0);
  }

  /** Sorts everyone who is inside by where they are now. */
  fill(world: World): this {
    const { ids, count } = world.people;
    const { x, y, z } = world.components.Position;
    const { radius } = world.components.Body;
    const start = this.#cellStart.fill(0);
    const cellOf = this.#cellOf;
    const columns = this.#columns;
    let widest = 0;
    for (let k = 0; k < count; k++) {
      const person = ids[k];
      const row = this.#rowsBelow(z[person]) + (Math.floor(y[person]) & (this.#rows - 1));
      cellOf[k] = row * columns + (Math.floor(x[person]) & (columns - 1));
      start[cellOf[k]]++;
      if (radius[person] > widest) widest = radius[person];
    }
    this.widest = widest;
    for (let cell = 1; cell < start.length; cell++) start[cell] += start[cell - 1];
    for (let k = count - 1; k >= 0; k--) {
      const person = ids[k];
      const slot = --start[cellOf[k]];
      this.#ids[slot] = person;
      this.#x[slot] = x[person];
      this.#y[slot] = y[person];
      this.#z[slot] = z[person];
    }
    return this;
  }

  /** Visits each pair of people who are within `range` of each other, which must be at most 1 m, once. */
  eachPair(range: number, visit: Visit): void {
    const start = this.#cellStart;
    const columns = this.#columns;
    const xs = this.#x;
    const ys = this.#y;
    for (let slot = 0; slot < start[start.length - 1]; slot++) {
      const x = xs[slot];
      const y = ys[slot];
      const column = Math.floor(x) & (columns - 1);
      const layer = this.#rowsBelow(this.#z[slot]);
      const base = (layer + (Math.floor(y) & (this.#rows - 1))) * columns;
      const above = (layer + ((Math.floor(y) + 1) & (this.#rows - 1))) * columns;
      if (this.#rowsBelow(this.#z[slot] + VERTICAL_REACH) > layer)
        this.#pairUpward(slot, layer + this.#rows, range, visit);
      // The rest of its own cell and the one to the east, then the three to the north.
      if (column > 0 && column < columns - 1) {
        this.#pairUp(slot, slot + 1, start[base + column + 2], range, visit);
        this.#pairUp(slot, start[above + column - 1], start[above + column + 2], range, visit);
        continue;
      }
      this.#pairUp(slot, slot + 1, start[base + column + 1], range, visit);
      for (let k = 0; k < 4; k++) {
        const cell = k === 0 ? base + ((column + 1) & (columns - 1)) : above + ((column + k - 2) & (columns - 1));
        this.#pairUp(slot, start[cell], start[cell + 1], range, visit);
      }
    }
  }

  /** Pairs someone with those in the nine cells over them, in the layer that begins at a row. */
  #pairUpward(slot: number, layer: number, range: number, visit: Visit): void {
    for (let k = 0; k < 9; k++) {
      const row = layer + ((Math.floor(this.#y[slot]) + Math.floor(k / 3) - 1) & (this.#rows - 1));
      const cell = row * this.#columns + ((Math.floor(this.#x[slot]) + (k % 3) - 1) & (this.#columns - 1));
      this.#pairUp(slot, this.#cellStart[cell], this.#cellStart[cell + 1], range, visit);
    }
  }

  #pairUp(slot: number, from: number, to: number, range: number, visit: Visit): void {
    const xs = this.#x;
    const ys = this.#y;
    for (let other = from; other < to; other++) {
      const dx = xs[other] - xs[slot];
      const dy = ys[other] - ys[slot];
      const squared = dx * dx + dy * dy;
      if (squared <= range * range && Math.abs(this.#z[other] - this.#z[slot]) < VERTICAL_REACH)
        visit(this.#ids[slot], this.#ids[other], squared);
    }
  }

  /** Lists in `found` the people within `range` of a point, walls or not, and returns how many. */
  near(x: number, y: number, z: number, range: number): number {
    const start = this.#cellStart;
    const columns = this.#columns;
    const first = Math.floor(x - range) & (columns - 1);
    const end = (Math.floor(x + range) & (columns - 1)) + 1;
    const lastRow = Math.floor(y + range) | 0;
    const top = this.#rowsBelow(z + VERTICAL_REACH);
    let count = 0;
    for (let layer = this.#rowsBelow(z - VERTICAL_REACH); layer <= top; layer += this.#rows) {
      for (let row = Math.floor(y - range) | 0; row <= lastRow; row++) {
        const base = (layer + (row & (this.#rows - 1))) * columns;
        if (first < end) count = this.#collect(start[base + first], start[base + end], x, y, z, range, count);
        else {
          count = this.#collect(start[base + first], start[base + columns], x, y, z, range, count);
          count = this.#collect(start[base], start[base + end], x, y, z, range, count);
        }
      }
    }
    return count;
  }

  #collect(from: number, to: number, x: number, y: number, z: number, range: number, before: number): number {
    const { found, foundSquared } = this;
    const ids = this.#ids;
    const xs = this.#x;
    const ys = this.#y;
    const zs = this.#z;
    let count = before;
    for (let slot = from; slot < to; slot++) {
      const dx = xs[slot] - x;
      const dy = ys[slot] - y;
      const squared = dx * dx + dy * dy;
      // Written whether it is kept or not, since a branch here is mispredicted half the time.
      found[count] = ids[slot];
      foundSquared[count] = squared;
      count += +(squared <= range * range) & +(Math.abs(zs[slot] - z) < VERTICAL_REACH);
    }
    return count;
  }
}

/** Call `fill` before searching it. */
export const peopleGrid: Resource<PeopleGrid> = { id: "people grid", create: (world) => new PeopleGrid(world) };
