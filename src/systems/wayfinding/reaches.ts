import { isNear } from "../../base/math/region.ts";
import type { World } from "../../ecs/world.ts";
import type { Place } from "../../level/objects/places.ts";
import { distanceInSight } from "../../navigation/distance-in-sight.ts";

const closest = { x: 0, y: 0 };

/** Whether a person's shoulders reach a place, with no wall between. */
export function isTouching({ walls, components: { Position, Body } }: World, person: number, place: Place): boolean {
  const x = Position.x[person];
  const y = Position.y[person];
  const reach = Body.normal[person];
  return (
    place.floor === Position.floor[person] &&
    isNear(place.bounds, x, y, reach) &&
    distanceInSight(walls, place, x, y, closest) <= reach
  );
}
