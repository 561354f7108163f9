import { boundsOf } from "../../base/math/region.ts";
import type { Resource, World } from "../../ecs/world.ts";
import { VERTICAL_REACH } from "../../level/venue/segments.ts";

/** The grid is never smaller than this many metres each way, and a search never wider. */
const LEAST_SIDE = 32;
export const LONGEST_SEARCH = (LEAST_SIDE - 2) / 2;

/**
 * People sorted into one-metre cells. The grid wraps round, so its size follows the head count and not the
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
  readonly #cellStart: Int32Array;
  readonly #cellOf: Int32Array;
  readonly #ids: Int32Array;
  readonly #x: Float64Array;
  readonly #y: Float64Array;
  readonly #z: Float64Array;

  constructor({ venue, size, capacity }: World) {
    const { maxX, maxY } = boundsOf(venue.floors.flatMap(({ walkable }) => walkable));
    let columns = LEAST_SIDE;
    let rows = LEAST_SIDE;
    while (columns * rows < 2 * size && (columns < maxX || rows < maxY)) {
      if (maxX / columns > maxY / rows) columns *= 2;
      else rows *= 2;
    }
    this.#columns = columns;
    this.#rows = rows;
    this.#cellStart = new Int32Array(columns * rows + 1);
    this.#cellOf = new Int32Array(capacity);
    this.#ids = new Int32Array(capacity);
    this.#x = new Float64Array(capacity);
    this.#y = new Float64Array(capacity);
    this.#z = new Float64Array(capacity);
    this.found = new Int32Array(capacity);
    this.foundSquared = new Float64Array(capacity);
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
      cellOf[k] = (Math.floor(y[person]) & (this.#rows - 1)) * columns + (Math.floor(x[person]) & (columns - 1));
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
  eachPair(range: number, visit: (one: number, other: number, squared: number) => void): void {
    const start = this.#cellStart;
    const columns = this.#columns;
    const xs = this.#x;
    const ys = this.#y;
    for (let slot = 0; slot < start[start.length - 1]; slot++) {
      const x = xs[slot];
      const y = ys[slot];
      const column = Math.floor(x) & (columns - 1);
      const base = (Math.floor(y) & (this.#rows - 1)) * columns;
      const above = ((Math.floor(y) + 1) & (this.#rows - 1)) * columns;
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

  #pairUp(
    slot: number,
    from: number,
    to: number,
    range: number,
    visit: (one: number, other: number, squared: number) => void,
  ): void {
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
    let count = 0;
    for (let row = Math.floor(y - range) | 0; row <= lastRow; row++) {
      const base = (row & (this.#rows - 1)) * columns;
      if (first < end) count = this.#collect(start[base + first], start[base + end], x, y, z, range, count);
      else {
        count = this.#collect(start[base + first], start[base + columns], x, y, z, range, count);
        count = this.#collect(start[base], start[base + end], x, y, z, range, count);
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
