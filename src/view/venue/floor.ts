/** One floor of a venue: its slab, walls, props, frames and marks. */
import { Mesh, type Object3D, ShapeGeometry } from "three";
import { grow, intersect, subtract, unite } from "../../base/math/clipping.ts";
import type { Point } from "../../base/math/geometry.ts";
import type { Region } from "../../base/math/region.ts";
import { OUTER_WALL, SLAB } from "../../level/venue/sizes.ts";
import type { Plan } from "../../presentation/frame.ts";
import { type Look, objectsOn, type Paint } from "../objects.ts";
import { contactShade, decal } from "./paint.ts";
import { addProp, WALL } from "./props.ts";
import { DOOR_HEIGHT } from "./signs.ts";
import { shapesOf, Solids } from "./solids.ts";
import { surfaceMaterial } from "./surface.ts";

const COLOURS = { slab: "#b8b5ae", skirting: "#8d8a84" };

/** One decal for each paint. */
function decalsOf(marks: readonly { region: Region; paint: Paint }[], z: number): Object3D[] {
  return Array.from(new Set(marks.map(({ paint }) => paint)), (paint) =>
    decal(unite(marks.flatMap((mark) => (mark.paint === paint ? [mark.region] : []))), z, paint.colour, paint.opacity),
  );
}

/** Seats face `focus`. */
export function buildFloor(plan: Plan, index: number, wallHeight: number, focus: Point): Object3D[] {
  const floor = plan.floors[index];
  const { outline, solids: obstacles, elevation: z, edgeHeight, surface } = floor;
  const objects = objectsOn(plan, index);
  const each = <Part>(partOf: (look: Look<unknown>, thing: unknown) => Part | undefined): Part[] =>
    objects.flatMap(({ look, things }) =>
      things.map((thing) => partOf(look, thing)).filter((part) => part !== undefined),
    );
  const wells = each((look, thing) => look.well?.(thing)).flat();
  const footprint = edgeHeight !== 0 ? subtract(grow(outline, OUTER_WALL), wells) : outline;
  const openings = unite(each((look, thing) => look.opening?.(thing)));
  const shell = subtract(subtract(footprint, outline), openings);
  const partitions = new Set(
    obstacles.filter(({ kind, height = wallHeight }) => kind === "wall" && height >= wallHeight),
  );
  const walls = intersect(
    [...partitions].flatMap(({ region }) => region),
    grow(outline, 0.1),
  );
  const props = obstacles.filter((thing) => !partitions.has(thing));

  const solids = new Solids();
  solids.extrude(footprint, z - (edgeHeight !== 0 ? SLAB : 2 * SLAB), z, COLOURS.slab, null);
  solids.extrude(shell, z, z + Math.min(edgeHeight ?? wallHeight, wallHeight), WALL.side, WALL.top);
  solids.extrude(walls, z, z + wallHeight - 0.005, WALL.side, WALL.top);
  const standing = unite([shell, walls]);
  if (wallHeight > DOOR_HEIGHT) {
    solids.extrude(grow(standing, 0.012), z, z + 0.1, COLOURS.skirting);
    // Seen from the ground, a floor with nothing under it would hang in the air.
    const below = plan.floors.filter(({ elevation }) => elevation < z);
    const base = Math.min(z, ...below.map(({ elevation }) => elevation)) - 2 * SLAB;
    if (below.length > 0)
      solids.extrude(
        subtract(
          footprint,
          below.flatMap((other) => grow(other.outline, OUTER_WALL)),
        ),
        base,
        z - SLAB,
        COLOURS.slab,
      );
  }
  for (const prop of props) addProp(solids, prop, z, wallHeight, focus);
  const built = objects.flatMap(({ look, things }) => look.build?.(things, { floor, wallHeight, solids }) ?? []);

  const ground = new Mesh(new ShapeGeometry(shapesOf(footprint)).translate(0, 0, z), surfaceMaterial(surface));
  ground.receiveShadow = true;
  return [
    ground,
    solids.toMesh(),
    contactShade(
      unite([standing, ...props.filter(({ kind }) => kind !== "table").map(({ region }) => region)]),
      outline,
      z,
    ),
    ...decalsOf(
      each((look, thing) => look.mark?.(thing)).map(({ region, paint }) => ({
        paint,
        region: subtract(region, wells),
      })),
      z,
    ),
    ...built,
  ];
}
