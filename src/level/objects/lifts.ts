import { z } from "zod";
import { fill } from "../../base/math/clipping.ts";
import type { Point } from "../../base/math/geometry.ts";
import { areaOf, boundsOf, contains, edgesOf, type Region } from "../../base/math/region.ts";
import { error, type Finding, formatPoint, quote } from "../../base/problems.ts";
import { type Edge, lengthOf, overlapOf, pointAlong } from "../venue/links.ts";
import { checkServed } from "./floors.ts";
import { defineKind, type Ground, POLYGON } from "./kind.ts";
import * as values from "./values.ts";

/** How far in front of a lift's door people step in from and out to. */
const LANDING_DISTANCE = 0.8;

/** The visitor can call a lift from this close to that spot. */
export const QUEUE_RADIUS = 2;

const schema = z.strictObject({
  id: values.id,
  polygon: values.polygon,
  door: values.edge,
  floors: z.array(values.id).min(1, "needs at least one floor"),
  capacity: z.int().min(1).max(100).optional(),
  speed: z.number().min(0.1).max(20).optional(),
  doorTime: z.number().min(0).max(20).optional(),
  everyone: z.boolean().optional(),
  ...values.opening,
});

export type LevelLift = z.infer<typeof schema>;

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

function compileLift(spec: LevelLift, shaft: Region, door: Edge, stops: Lift["stops"]): Lift {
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

function* fit({ shaft, door, landing, stops }: Lift, { floors, origin }: Ground): Generator<Finding> {
  if (!edgesOf(shaft).some((edge) => overlapOf(door, edge))) {
    yield error(["door"], `does not lie on an edge of the lift's "polygon"`);
    return;
  }
  for (const { floor } of stops.filter((stop) => !contains(floors[stop.floor].walkable, ...landing))) {
    yield error(
      ["door"],
      `has no walkable space in front of it on floor ${quote(floors[floor].id)}, at ${formatPoint(landing[0] + origin[0], landing[1] + origin[1])}`,
    );
  }
}

export const liftKind = defineKind({
  schema,
  slots: () => [POLYGON, { path: ["door"], form: "line" }],
  floorPaths: ({ floors }) => floors.map((_, i) => ["floors", i]),
  *check({ id, floors }, idsOf) {
    yield* checkServed(floors);
    if (idsOf("doors").includes(id)) yield error(["id"], "is also a door's, and both are opened by their id");
  },
  build: (spec, site) =>
    compileLift(
      spec,
      fill(site.local(spec.polygon)),
      site.localEdge(spec.door),
      spec.floors.map((floor) => site.storey(floor)),
    ),
  well: ({ shaft, stops }) => ({ region: shaft, heights: stops.map((stop) => stop.z) }),
  fit,
});
