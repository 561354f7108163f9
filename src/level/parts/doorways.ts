/** What a door does to the building: it opens the walls of rooms, bridges a thick wall, or leads out to a porch. */
import { addTo, remembered } from "../../base/maps.ts";
import { fill, sharedArea } from "../../base/math/clipping.ts";
import type { Point } from "../../base/math/geometry.ts";
import type { Region, Ring } from "../../base/math/region.ts";
import { quote, warning } from "../../base/problems.ts";
import type { LevelDoor } from "../objects/doors.ts";
import { directionOf, distanceTo, normalOf, plus, sidesOf, stripBeside } from "../plane.ts";
import { groundOf } from "../venue/floor.ts";
import { type Edge, pointAlong } from "../venue/links.ts";
import { type Layout, written } from "./layout.ts";
import { PROBE, wallAlong } from "./rooms.ts";

/** A door or a window this close to a wall's line is in that wall. */
export const IN_WALL = 0.02;

/** A door bridges a gap up to this wide, found in steps of this. */
const THICKEST_WALL = 1;
const STEP = 0.05;

/** Each is tried in turn, until the porch is clear of the building. */
const PORCH = { depths: [2, 1], margins: [1, 0.5, 0.15], exit: 0.5 };

export function liesOn(opening: Edge, side: Edge): boolean {
  return opening.every((end) => distanceTo(side, end) <= IN_WALL);
}

/** A door's line with the outside on its left, if it has floor on one side only. */
function outward(layout: Layout, floor: number, { from, to }: LevelDoor): Edge | undefined {
  const [left, right] = [1, -1].map((side) =>
    layout.hasGroundAt(floor, plus(pointAlong([from, to], 0.5), normalOf([from, to]), side * (IN_WALL + PROBE))),
  );
  return left === right ? undefined : left ? [to, from] : [from, to];
}

/** The floor that would join a door to what lies just outside it, if anything does. */
export function bridgeFrom(edge: Edge, hasGroundAt: (point: Point) => boolean): Ring | undefined {
  const depth = Array.from({ length: THICKEST_WALL / STEP }, (_, k) => (k + 1) * STEP + PROBE).find((each) =>
    [0.02, 0.5, 0.98].every((share) => hasGroundAt(plus(pointAlong(edge, share), normalOf(edge), each))),
  );
  return depth === undefined ? undefined : stripBeside(edge, -IN_WALL, depth);
}

/** The front of a porch that is clear of the building, and its depth. */
function porchAt(edge: Edge, ground: Region): { front: Edge; depth: number } | undefined {
  const along = directionOf(edge);
  const widened = (before: number, after: number): Edge => [plus(edge[0], along, -before), plus(edge[1], along, after)];
  const isClear = (front: Edge, depth: number): boolean =>
    sharedArea(fill(stripBeside(front, 2 * IN_WALL, depth + STEP)), ground) < 0.001;
  const depth = PORCH.depths.find((each) => isClear(edge, each));
  if (depth === undefined) return undefined;
  const before = PORCH.margins.find((margin) => isClear(widened(margin + STEP, 0), depth)) ?? 0;
  const after = PORCH.margins.find((margin) => isClear(widened(0, margin + STEP), depth)) ?? 0;
  return { front: widened(before, after), depth };
}

export function openDoorways(layout: Layout): void {
  const { doors } = layout.lists;
  const grounds = new Map<number, Region>();
  const walls = new Map<number, Edge[]>();
  for (const { floor, polygon } of layout.rooms) for (const side of sidesOf(polygon)) addTo(walls, floor, side);
  // All are judged by the building as it is without porches.
  const plans = doors.map((door) => {
    const floor = layout.indexOf(door.floor);
    const isInRoom = walls.get(floor)?.some((side) => liesOn([door.from, door.to], side));
    const edge = isInRoom || door.exit ? outward(layout, floor, door) : undefined;
    const porch =
      edge && door.exit
        ? porchAt(
            edge,
            remembered(grounds, floor, () => groundOf(layout.floors[floor])),
          )
        : undefined;
    const bridge = edge && !door.exit ? bridgeFrom(edge, (point) => layout.hasGroundAt(floor, point)) : undefined;
    return { door, floor, edge, porch, bridge };
  });
  for (const { door, floor, bridge } of plans)
    layout.openings.push({ floor, ring: bridge ?? stripBeside([door.from, door.to], -IN_WALL, IN_WALL) });
  for (const [i, { door, floor, edge, porch, bridge }] of plans.entries()) {
    const { walkable, id } = layout.floors[floor];
    const maker = layout.sources.get(door);
    layout.source = maker ?? ["doors", i];
    if (bridge) walkable.push(written(bridge));
    else if (porch) {
      const { front, depth } = porch;
      wallAlong(layout, { floor }, [front]);
      walkable.push(written(stripBeside(front, 0, depth)), written(stripBeside(edge!, -IN_WALL, IN_WALL)));
      layout.add("exits", { id: door.id, floor: id, polygon: written(stripBeside(front, depth - PORCH.exit, depth)) });
    } else if (door.exit)
      layout.report(warning([], "is no exit, as it needs floor on one side and 1 m of open air on the other"));
    else if (edge && maker) layout.report(warning([], `has a door that leads nowhere on floor ${quote(id)}`));
    else if (edge) layout.report(warning([], 'leads nowhere; put floor behind it, or make it an "exit"'));
  }
}
