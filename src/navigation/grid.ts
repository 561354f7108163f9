/**
 * A lattice of nodes over the walkable space. Each edge carries the true width of the narrowest gap that it
 * passes, so the lattice's spacing and angle do not decide who fits where.
 */
import { type Segment, SegmentIndex } from "../level/segments.ts";
import type { Floor, Venue } from "../level/venue.ts";
import { hypot } from "../math/portable.ts";
import { boundsOf, scanRows } from "../math/region.ts";
import { findGaps } from "./gaps.ts";

/** Any passage wider than SPACING × √2 holds a connected chain of nodes, whatever its angle. */
export const SPACING = 0.25;

/** Puts nodes between whole millimetres, so that none lies exactly on a wall along an axis. */
const OFFSET = 0.1253;

/** Widths are bytes, in these units. */
export const WIDTH_UNIT = 0.005;
export const UNLIMITED = 255;

/** Distances to walls are known up to this far. */
export const CLEARANCE_RANGE = 0.75;

/** A node's edges, as offsets from 4 × node. `side ^ 1` is the opposite side. */
export const EAST = 0;
export const WEST = 1;
export const NORTH = 2;
export const SOUTH = 3;

export function coordinateOf(index: number): number {
  return OFFSET + index * SPACING;
}

export function indexAt(coordinate: number): number {
  return (coordinate - OFFSET) / SPACING;
}

/** The nodes of one floor: each row lists its runs as first column, column after the last, first node. */
interface Sheet {
  firstRow: number;
  rows: Int32Array[];
}

export class RouteGrid {
  readonly count: number = 0;
  /** Four for each node. Where there is no neighbour, the node itself. */
  readonly neighbours: Int32Array;
  /** Four for each node: the widest body that can pass, in `WIDTH_UNIT`s. 0 at a wall. */
  readonly widths: Uint8Array;
  /** Each node's distance to the nearest wall, in `WIDTH_UNIT`s. */
  readonly clearance: Uint8Array;
  /** Walls and gaps together, with the width of each in `barrierWidths`. */
  readonly barriers: SegmentIndex;
  readonly barrierWidths: Uint8Array;
  readonly #sheets: Sheet[] = [];
  readonly #floors: readonly Floor[];

  constructor(venue: Venue) {
    this.#floors = venue.floors;
    for (const { walkable } of venue.floors) {
      const { minY, maxY } = boundsOf(walkable);
      const firstRow = walkable.length > 0 ? Math.ceil(indexAt(minY)) : 0;
      const rows: Int32Array[] = [];
      for (const xs of scanRows(
        walkable,
        coordinateOf(firstRow),
        SPACING,
        Math.max(0, Math.ceil(indexAt(maxY)) - firstRow),
      )) {
        const runs: number[] = [];
        for (let k = 0; k < xs.length; k += 2) {
          const [from, to] = [Math.ceil(indexAt(xs[k])), Math.ceil(indexAt(xs[k + 1]))];
          if (to > from) runs.push(from, to, this.count);
          this.count += to - from;
        }
        rows.push(Int32Array.from(runs));
      }
      this.#sheets.push({ firstRow, rows });
    }
    this.neighbours = new Int32Array(4 * this.count);
    this.widths = new Uint8Array(4 * this.count);
    this.clearance = new Uint8Array(this.count).fill(CLEARANCE_RANGE / WIDTH_UNIT);
    this.#connect();

    const { walls } = venue;
    const barriers = [
      ...Array.from(walls.z, (z, s) => ({
        from: [walls.ax[s], walls.ay[s]] as const,
        to: [walls.bx[s], walls.by[s]] as const,
        z,
        width: 0,
      })),
      ...findGaps(venue),
    ];
    this.barriers = new SegmentIndex(barriers);
    // Half a unit of grace, as corners are rounded to millimetres.
    this.barrierWidths = Uint8Array.from(barriers, ({ width }) => Math.round(width / WIDTH_UNIT));
    for (const [s, barrier] of barriers.entries()) this.#mark(s, barrier, s < walls.count);
  }

  /** The node at a column and row of a floor, or −1. */
  nodeAt(floor: number, column: number, row: number): number {
    const { firstRow, rows } = this.#sheets[floor];
    if (row < firstRow || row - firstRow >= rows.length) return -1;
    const runs = rows[row - firstRow];
    for (let k = 0; k < runs.length && column >= runs[k]; k += 3) {
      if (column < runs[k + 1]) return runs[k + 2] + column - runs[k];
    }
    return -1;
  }

  /** Visits the nodes of a floor that lie in a box. */
  eachNode(
    floor: number,
    minX: number,
    minY: number,
    maxX: number,
    maxY: number,
    visit: (node: number, column: number, row: number) => void,
  ): void {
    const { firstRow, rows } = this.#sheets[floor];
    const lastRow = Math.min(firstRow + rows.length - 1, indexAt(maxY));
    for (let row = Math.max(firstRow, Math.ceil(indexAt(minY))); row <= lastRow; row++) {
      const runs = rows[row - firstRow];
      for (let k = 0; k < runs.length; k += 3) {
        const last = Math.min(runs[k + 1] - 1, indexAt(maxX));
        for (let column = Math.max(runs[k], Math.ceil(indexAt(minX))); column <= last; column++) {
          visit(runs[k + 2] + column - runs[k], column, row);
        }
      }
    }
  }

  #connect(): void {
    for (let edge = 0; edge < this.neighbours.length; edge++) this.neighbours[edge] = edge >> 2;
    const join = (node: number, side: number, other: number): void => {
      if (other < 0) return;
      this.neighbours[4 * node + side] = other;
      this.neighbours[4 * other + (side ^ 1)] = node;
      this.widths[4 * node + side] = this.widths[4 * other + (side ^ 1)] = UNLIMITED;
    };
    for (const floor of this.#sheets.keys()) {
      this.eachNode(floor, -Infinity, -Infinity, Infinity, Infinity, (node, column, row) => {
        join(node, EAST, this.nodeAt(floor, column + 1, row));
        join(node, NORTH, this.nodeAt(floor, column, row + 1));
      });
    }
  }

  /** Narrows the edges that cross barrier s. A long one is taken in pieces, to keep the boxes small. */
  #mark(s: number, { from: [ax, ay], to: [bx, by], z }: Segment, isWall: boolean): void {
    const narrow = (node: number, side: number): void => {
      const edge = 4 * node + side;
      const other = this.neighbours[edge];
      if (other !== node)
        this.widths[edge] = this.widths[4 * other + (side ^ 1)] = Math.min(this.widths[edge], this.barrierWidths[s]);
    };
    const visit = (node: number, column: number, row: number): void => {
      const [x, y] = [coordinateOf(column), coordinateOf(row)];
      if (this.barriers.crossing(s, x, y, coordinateOf(column + 1), y) >= 0) narrow(node, EAST);
      if (this.barriers.crossing(s, x, y, x, coordinateOf(row + 1)) >= 0) narrow(node, NORTH);
      if (isWall) this.clearance[node] = Math.min(this.clearance[node], this.barriers.distance(s, x, y) / WIDTH_UNIT);
    };
    const margin = isWall ? CLEARANCE_RANGE : SPACING;
    const pieces = Math.ceil(hypot(bx - ax, by - ay) / 3);
    const [halfX, halfY] = [Math.abs(bx - ax) / pieces / 2 + margin, Math.abs(by - ay) / pieces / 2 + margin];
    for (const [floor, { elevation }] of this.#floors.entries()) {
      if (elevation !== z) continue;
      for (let piece = 0.5; piece < pieces; piece++) {
        const [x, y] = [ax + ((bx - ax) * piece) / pieces, ay + ((by - ay) * piece) / pieces];
        this.eachNode(floor, x - halfX, y - halfY, x + halfX, y + halfY, visit);
      }
    }
  }
}
