import type { Place } from "../level/objects/places.ts";
import { hangDoors } from "../level/venue/outline.ts";
import type { SegmentIndex } from "../level/venue/segments.ts";
import type { Venue } from "../level/venue/venue.ts";
import { type Access, accessFor } from "./access.ts";
import { distanceInSight } from "./distance-in-sight.ts";
import { coordinateOf, type RouteGrid, SPACING } from "./grid.ts";
import type { Marcher, Sources } from "./march.ts";
import { PROFILES } from "./profile.ts";

/** The way to one place for everyone of one profile. */
export interface Way {
  place: Place;
  access: Access;
  sources: Sources;
  /** Metres to go from each node, with a surcharge beside walls and on stairs. */
  distance: Float32Array;
}

/** The ways through an empty venue with certain doors open and certain lifts running. */
export class Layout {
  /** For anything that is no wider than a point. */
  readonly anyone: Access;
  readonly #venue: Venue;
  readonly #grid: RouteGrid;
  readonly #marcher: Marcher;
  readonly #isOpen: Uint8Array;
  readonly #walls: SegmentIndex;
  readonly #accesses = new Map<number, Access>();
  readonly #ways = new Map<number, Way>();

  constructor(venue: Venue, grid: RouteGrid, marcher: Marcher, isOpen: Uint8Array) {
    this.#venue = venue;
    this.#grid = grid;
    this.#marcher = marcher;
    this.#isOpen = isOpen.slice();
    this.#walls = hangDoors(venue.walls.copy(), venue.doors.length, isOpen);
    this.anyone = this.access(1);
  }

  access(profile: number): Access {
    let access = this.#accesses.get(profile);
    if (!access) this.#accesses.set(profile, (access = accessFor(this.#venue, this.#grid, this.#isOpen, profile)));
    return access;
  }

  way(goal: number, profile: number): Way {
    const key = goal * PROFILES + profile;
    let way = this.#ways.get(key);
    if (!way) this.#ways.set(key, (way = this.#chart(this.#venue.goals[goal], this.access(profile))));
    return way;
  }

  sourcesOf(place: Place): Sources {
    const sources: Sources = { nodes: [], costs: [] };
    const reach = 1.5 * SPACING;
    const { minX, minY, maxX, maxY } = place.bounds;
    const closest = { x: 0, y: 0 };
    this.#grid.eachNode(place.floor, minX - reach, minY - reach, maxX + reach, maxY + reach, (node, column, row) => {
      const distance = distanceInSight(this.#walls, place, coordinateOf(column), coordinateOf(row), closest);
      if (distance > reach) return;
      sources.nodes.push(node);
      sources.costs.push(distance);
    });
    return sources;
  }

  #chart(place: Place, access: Access): Way {
    const sources = this.sourcesOf(place);
    const distance = new Float32Array(this.#grid.count);
    this.#marcher.march(distance, sources, access);
    return { place, access, sources, distance };
  }
}
