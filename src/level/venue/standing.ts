/** Where the people of a crowd can stand. */
import { grow, intersect } from "../../base/math/clipping.ts";
import type { Vector } from "../../base/math/geometry.ts";
import { clamp } from "../../base/math/portable.ts";
import { areaOf, boundsOf, type Region, scanRows } from "../../base/math/region.ts";

/** Nobody's centre is placed closer than this to a wall. */
const WALL_MARGIN = 0.16;

/** People per square metre beyond which a crowd does not fit. */
export const FULL_DENSITY = 7;

/** The part of an area that is clear of walls, cut into thin rows so that points can be drawn evenly. */
export class StandingRoom {
  readonly region: Region;
  /** The floor that people standing here cover, which reaches a little beyond their centres. */
  readonly covered: Region;
  readonly #spans: { x: number; y: number; before: number }[] = [];
  readonly #length: number = 0;

  constructor(area: Region, walkable: Region) {
    this.region = intersect(area, grow(intersect(walkable, grow(area, 1)), -WALL_MARGIN));
    this.covered = grow(this.region, WALL_MARGIN);
    if (this.region.length === 0) return;
    const { minY, maxY } = boundsOf(this.region);
    const rowCount = Math.ceil((maxY - minY) / clamp((maxY - minY) / 200, 0.001, 0.1));
    const spacing = (maxY - minY) / rowCount;
    for (const [row, xs] of scanRows(this.region, minY + spacing / 2, spacing, rowCount).entries()) {
      for (let k = 0; k < xs.length; k += 2) {
        this.#spans.push({ x: xs[k], y: minY + (row + 0.5) * spacing, before: this.#length });
        this.#length += xs[k + 1] - xs[k];
      }
    }
  }

  get capacity(): number {
    return this.#spans.length === 0 ? 0 : Math.max(1, Math.floor(areaOf(this.covered) * FULL_DENSITY));
  }

  /** A share whose point lies within about a metre north or south of that of `share`, by a draw from 0 to 1. */
  shareNear(share: number, draw: number): number {
    const height = this.#spans[this.#spans.length - 1].y - this.#spans[0].y;
    const shifted = Math.abs(share + (2 * draw - 1) * Math.min(1, 1 / height));
    return shifted < 1 ? shifted : 2 - shifted;
  }

  /** Maps the shares from 0 to 1 evenly onto the room. */
  pointAt(share: number, out: Vector): void {
    const along = share * this.#length;
    let low = 0;
    for (let high = this.#spans.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.#spans[middle].before <= along) low = middle;
      else high = middle - 1;
    }
    const span = this.#spans[low];
    out.x = span.x + along - span.before;
    out.y = span.y;
  }
}
