import type { Point } from "../../base/math/geometry.ts";
import { areaOf, boundsOf, contains, type Region } from "../../base/math/region.ts";
import type { LevelLift } from "../file/schema.ts";
import { type Edge, lengthOf, pointAlong } from "./links.ts";

/** How far in front of a lift's door people wait and step out to. */
const LANDING_DISTANCE = 0.8;

/** People this close to that spot are in its queue. */
export const QUEUE_RADIUS = 2;

export interface Lift {
  id: string;
  shaft: Region;
  door: Edge;
  /** The unit vector out through the door. */
  outward: Point;
  landing: Point;
  /** The middle of the car, and its size across and away from the door. */
  inside: { x: number; y: number; width: number; depth: number };
  /** From the lowest up. The car starts at `stops[start]`. */
  stops: { floor: number; z: number }[];
  start: number;
  capacity: number;
  speed: number;
  doorTime: number;
  everyone: boolean;
}

export function compileLift(spec: LevelLift, shaft: Region, door: Edge, stops: Lift["stops"]): Lift {
  const { id, capacity = 8, speed = 1, doorTime = 2.5, everyone = false } = spec;
  const [x, y] = pointAlong(door, 0.5);
  const [leftX, leftY] = [(door[0][1] - door[1][1]) / lengthOf(door), (door[1][0] - door[0][0]) / lengthOf(door)];
  const sign = contains(shaft, x + 0.1 * leftX, y + 0.1 * leftY) ? -1 : 1;
  const outward: Point = [sign * leftX, sign * leftY];
  const sorted = stops.toSorted((a, b) => a.z - b.z);
  const landing: Point = [x + LANDING_DISTANCE * outward[0], y + LANDING_DISTANCE * outward[1]];
  const depth = Math.max(
    0,
    ...shaft.flat().map((corner) => (x - corner[0]) * outward[0] + (y - corner[1]) * outward[1]),
  );
  const { minX, minY, maxX, maxY } = boundsOf(shaft);
  const inside = {
    x: (minX + maxX) / 2,
    y: (minY + maxY) / 2,
    width: (0.85 * areaOf(shaft)) / depth,
    depth: 0.85 * depth,
  };
  return {
    id,
    shaft,
    door,
    outward,
    landing,
    inside,
    stops: sorted,
    start: sorted.indexOf(stops[0]),
    capacity,
    speed,
    doorTime,
    everyone,
  };
}
