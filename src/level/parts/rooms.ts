/** Rooms. Each is floor, with a wall wherever other floor meets it; elsewhere its outline is wall anyway. */
import { z } from "zod";
import { fill, sharedArea } from "../../base/math/clipping.ts";
import type { Point } from "../../base/math/geometry.ts";
import { boundsMeet, boundsOf, contains, type Ring, signedArea } from "../../base/math/region.ts";
import { POLYGON } from "../objects/kind.ts";
import { placed, polygon } from "../objects/values.ts";
import { chained, distance, sidesOf, stretchesWhere } from "../plane.ts";
import type { Edge } from "../venue/links.ts";
import { definePart } from "./kind.ts";
import { type Enclosure, type Layout, written } from "./layout.ts";

/** How far to each side of a line it is tested what is there. */
export const PROBE = 0.01;

export const roomPart = definePart({
  schema: z.strictObject({
    ...placed,
    polygon,
    thickness: z.number().min(0).max(2).optional(),
    height: z.number().positive().optional(),
  }),
  slots: () => [POLYGON],
  isShell: true,
  outlines: (room) => [room.polygon],
  lay(room, layout) {
    const floor = layout.indexOf(room.floor);
    layout.floors[floor].walkable.push(room.polygon);
    layout.rooms.push({ ...room, floor });
  },
});

/** Whether one polygon is smaller than another and lies in it. */
export function liesIn(inner: Ring, outer: Ring): boolean {
  const [own, other] = [inner, outer].map((ring) => Math.abs(signedArea(ring)));
  return own < 0.99 * other && sharedArea(fill(inner), fill(outer)) > 0.99 * own;
}

/** Puts up walls along sides that have floor to their right, except at openings and under the rooms that cover them. */
export function wallAlong(
  layout: Layout,
  { floor, thickness, height }: Omit<Enclosure, "polygon">,
  sides: readonly Edge[],
  covers: readonly Ring[] = [],
): void {
  const bounds = boundsOf(sides);
  const near = (rings: readonly Ring[]): Ring[] => rings.filter((ring) => boundsMeet(bounds, boundsOf([ring]), 0.1));
  const grounds = near(layout.floors[floor].walkable);
  const openings = near(layout.openings.flatMap((opening) => (opening.floor === floor ? [opening.ring] : [])));
  const isIn = (rings: readonly Ring[], point: Point): boolean => rings.some((ring) => contains([ring], ...point));
  const stretches = sides
    .flatMap((side) => stretchesWhere(side, -PROBE, grounds, (point) => isIn(grounds, point)))
    .flatMap((side) => stretchesWhere(side, PROBE, covers, (point) => !isIn(covers, point)))
    .flatMap((side) => stretchesWhere(side, 0, openings, (point) => !isIn(openings, point)))
    .filter((stretch) => distance(...stretch) > 2 * PROBE);
  for (const line of chained(stretches)) layout.floors[floor].walls.push({ points: written(line), thickness, height });
}

/** Where rooms overlap, the later keeps its shape, unless the earlier lies in it. */
export function raiseWalls(layout: Layout): void {
  const { rooms } = layout;
  const bounds = rooms.map((room) => boundsOf([room.polygon]));
  for (const [i, room] of rooms.entries()) {
    const covers = rooms
      .filter((other, k) => k !== i && other.floor === room.floor && boundsMeet(bounds[i], bounds[k], -PROBE))
      .filter((other) =>
        rooms.indexOf(other) > i ? !liesIn(room.polygon, other.polygon) : liesIn(other.polygon, room.polygon),
      );
    wallAlong(
      layout,
      room,
      sidesOf(room.polygon),
      covers.map((other) => other.polygon),
    );
  }
}
