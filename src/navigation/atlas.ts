/** The routes of an empty venue. They never change, so every simulation of a venue shares them. */
import type { Place, Venue } from "../level/venue.ts";
import type { Vector } from "../math/geometry.ts";
import { closestPoint } from "../math/region.ts";
import { CellGrid } from "./cells.ts";
import { coordinateOf, RouteGrid, SPACING, UNLIMITED, WIDTH_UNIT } from "./grid.ts";
import { type Costs, Marcher, type Sources } from "./march.ts";

/** Nobody plans a route through a gap narrower than this, however thin they can make themselves. */
export const NARROWEST_ROUTE = 0.4;

/** Bodies from this width on keep further from walls. */
const WIDE_BODY = 0.65;
const WALL_BERTH = { narrow: 0.3, wide: 0.55 };

/** Every profile is a number below this. */
export const PROFILES = 0x200;

/** The way to one place for all bodies that fit through the same gaps. */
export interface Way {
  place: Place;
  costs: Costs;
  sources: Sources;
  /** Metres to go from each node, with a surcharge beside walls. */
  distance: Float32Array;
}

/** Writes the closest point of a place to `out` and returns its distance, or Infinity if a wall hides it. */
export function distanceInSight({ walls }: Venue, place: Place, x: number, y: number, out: Vector): number {
  const distance = closestPoint(place.region, x, y, out);
  if (distance < 0.01) return distance;
  // The closest point may lie on a wall, so sight is tested to just short of it.
  const share = 1 - 0.005 / distance;
  return walls.separates(x, y, x + share * (out.x - x), y + share * (out.y - y), place.z) ? Infinity : distance;
}

export class Atlas {
  readonly grid: RouteGrid;
  readonly marcher: Marcher;
  readonly #venue: Venue;
  #cells?: CellGrid;
  readonly #ways = new Map<number, Way>();
  /** For each body width, the narrowest gap in the venue that it fits through. */
  readonly #snugGap = new Uint8Array(UNLIMITED + 1).fill(UNLIMITED);

  constructor(venue: Venue) {
    this.#venue = venue;
    this.grid = new RouteGrid(venue);
    this.marcher = new Marcher(this.grid);
    for (const width of new Set(this.grid.barrierWidths)) {
      for (let body = 0; body <= width; body++) this.#snugGap[body] = Math.min(this.#snugGap[body], width);
    }
  }

  /** A number for the class of bodies that have the same routes as one of this width in metres. */
  profileOf(bodyWidth: number): number {
    const units = Math.ceil(Math.max(bodyWidth, NARROWEST_ROUTE) / WIDTH_UNIT - 1e-6);
    return this.#snugGap[Math.min(units, UNLIMITED)] | (bodyWidth >= WIDE_BODY ? 0x100 : 0);
  }

  get cells(): CellGrid {
    return (this.#cells ??= new CellGrid(this.#venue, this.grid));
  }

  way(goal: number, profile: number): Way {
    const key = goal * PROFILES + profile;
    let way = this.#ways.get(key);
    if (!way) this.#ways.set(key, (way = this.#chart(this.#venue.goals[goal], profile)));
    return way;
  }

  #chart(place: Place, profile: number): Way {
    const berth = profile & 0x100 ? WALL_BERTH.wide : WALL_BERTH.narrow;
    const byClearance = Float32Array.from({ length: UNLIMITED + 1 }, (_, units) => {
      const shortfall = Math.max(0, 1 - (units * WIDTH_UNIT) / berth);
      return 1 + 2 * shortfall * shortfall;
    });
    const costs = { width: widthOf(profile), byClearance };

    const sources: Sources = { nodes: [], costs: [] };
    const reach = 1.5 * SPACING;
    const { minX, minY, maxX, maxY } = place.bounds;
    const closest = { x: 0, y: 0 };
    this.grid.eachNode(place.floor, minX - reach, minY - reach, maxX + reach, maxY + reach, (node, column, row) => {
      const distance = distanceInSight(this.#venue, place, coordinateOf(column), coordinateOf(row), closest);
      if (distance > reach) return;
      sources.nodes.push(node);
      sources.costs.push(distance);
    });

    const distance = new Float32Array(this.grid.count);
    this.marcher.march(distance, sources, costs);
    return { place, costs, sources, distance };
  }
}

/** The narrowest gap that a profile's bodies pass, in `WIDTH_UNIT`s. */
export function widthOf(profile: number): number {
  return profile & 0xff;
}

const atlases = new WeakMap<Venue, Atlas>();

export function atlasOf(venue: Venue): Atlas {
  let atlas = atlases.get(venue);
  if (!atlas) atlases.set(venue, (atlas = new Atlas(venue)));
  return atlas;
}
