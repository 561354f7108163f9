import type { Place } from "../level/objects/places.ts";
import type { Venue } from "../level/venue/venue.ts";
import { distanceInSight } from "./distance-in-sight.ts";
import { coordinateOf, type RouteGrid, SPACING } from "./grid.ts";

/** A node at which a walk ends, with the cost that is left from there. */
export interface Source {
  node: number;
  cost: number;
  /** The door that stands between the node and the place, with no room behind it. */
  door?: number;
}

/** The nodes from which a place is reached. */
export function sourcesOf({ walls, thresholds, portals }: Venue, grid: RouteGrid, place: Place): Source[] {
  const sources: Source[] = [];
  const reach = 1.5 * SPACING;
  const { minX, minY, maxX, maxY } = place.bounds;
  const closest = { x: 0, y: 0 };
  grid.eachNode(place.floor, minX - reach, minY - reach, maxX + reach, maxY + reach, (node, column, row) => {
    const [x, y] = [coordinateOf(column), coordinateOf(row)];
    const cost = distanceInSight(walls, place, x, y, closest);
    if (cost > reach) return;
    // A place that begins on a door's line is touched from in front of it.
    const share = cost < 0.01 ? 0 : 1 - 0.005 / cost;
    const crossed = thresholds.found
      .subarray(0, share > 0 ? thresholds.near(x, y, place.z, reach) : 0)
      .find(
        (s) =>
          s >= portals.length &&
          thresholds.crossing(s, x, y, x + share * (closest.x - x), y + share * (closest.y - y)) >= 0,
      );
    if (crossed === undefined) sources.push({ node, cost });
    else if (!grid.hasRoomBehind(crossed)) sources.push({ node, cost, door: crossed - portals.length });
  });
  return sources;
}

/** Those that no shut door cuts off from their place. `isOpen` is by passage. */
export function usable(sources: readonly Source[], isOpen: ArrayLike<number>): Source[] {
  return sources.filter(({ door }) => door === undefined || isOpen[door] === 1);
}
