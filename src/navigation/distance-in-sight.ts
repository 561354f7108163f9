import type { Vector } from "../base/math/geometry.ts";
import { closestPoint } from "../base/math/region.ts";
import type { Place } from "../level/objects/places.ts";
import type { SegmentIndex } from "../level/venue/segments.ts";

/** Writes the closest point of a place to `out` and returns its distance, or Infinity if a wall hides it. */
export function distanceInSight(walls: SegmentIndex, place: Place, x: number, y: number, out: Vector): number {
  const distance = closestPoint(place.region, x, y, out);
  if (distance < 0.01) return distance;
  // The closest point may lie on a wall, so sight is tested to just short of it.
  const share = 1 - 0.005 / distance;
  return walls.separates(x, y, x + share * (out.x - x), y + share * (out.y - y), place.z) ? Infinity : distance;
}
