/** One floor of a venue: its slab, walls, props, frames and marks. */
import { Mesh, type Object3D, ShapeGeometry } from "three";
import { fill, grow, intersect, subtract, unite } from "../../base/math/clipping.ts";
import type { Point } from "../../base/math/geometry.ts";
import type { Region } from "../../base/math/region.ts";
import type { Floor } from "../../level/venue/floor.ts";
import { type Shell, shellOf } from "../../level/venue/shell.ts";
import { OUTER_WALL, SLAB } from "../../level/venue/sizes.ts";
import type { Plan } from "../../presentation/frame.ts";
import { type Look, objectsOn, type Paint } from "../objects.ts";
import { RAILS } from "./links.ts";
import { contactShade, decal } from "./paint.ts";
import { addProp, facingAlike, WALL } from "./props.ts";
import { DOOR_HEIGHT } from "./signs.ts";
import { shapesOf, Solids } from "./solids.ts";
import { surfaceMaterial } from "./surface.ts";
import { SILL } from "./windows.ts";

const COLOURS = { slab: "#b8b5ae", skirting: "#8d8a84" };

/** One decal for each paint. */
function decalsOf(marks: readonly { region: Region; paint: Paint }[], z: number): Object3D[] {
  return Array.from(new Set(marks.map(({ paint }) => paint)), (paint) =>
    decal(unite(marks.flatMap((mark) => (mark.paint === paint ? [mark.region] : []))), z, paint.colour, paint.opacity),
  );
}

/** Walls, with sills and lintels where they are glazed. */
function addWalls(solids: Solids, region: Region, glazed: Region, z: number, top: number): void {
  const open = glazed.length > 0 ? intersect(region, glazed) : [];
  solids.extrude(open.length > 0 ? subtract(region, glazed) : region, z, top, WALL.side, WALL.top);
  solids.extrude(open, z, Math.min(top, z + SILL), WALL.side, "#cfdde6");
  if (top > z + DOOR_HEIGHT) solids.extrude(open, z + DOOR_HEIGHT, top, WALL.side, WALL.top);
}

/** Seen from the ground, a floor with nothing under it would hang in the air. */
function addPlinth(solids: Solids, { floors }: Plan, slab: Region, z: number): void {
  const below = floors.filter(({ elevation }) => elevation < z);
  if (below.length === 0) return;
  const base = Math.min(...below.map(({ elevation }) => elevation)) - 2 * SLAB;
  const held = below.flatMap(({ ground, part }) => (part ? [] : grow(ground, OUTER_WALL)));
  solids.extrude(subtract(slab, held), base, z - SLAB, COLOURS.slab);
}

/**
 * A landing has a rail round it. A row of seats is solid down to its floor, and has a parapet at the sides and back.
 */
function addStructure(solids: Solids, plan: Plan, { part, elevation: z }: Floor, { slab, mouths }: Shell): void {
  const block = part?.kind === "seating" ? plan.seating.find(({ id }) => id === part.id) : undefined;
  const base = block ? plan.floors[part!.storey].elevation : z - SLAB;
  solids.extrude(slab, base, z, COLOURS.slab, null);
  if (block)
    solids.extrude(
      subtract(grow(slab, 0.08), unite([fill(block.outline), mouths])),
      base,
      z + 0.9,
      RAILS.side,
      RAILS.top,
    );
  else addRail(solids, subtract(grow(slab, 0.1), unite([slab, mouths])), z - SLAB, z);
}

function addRail(solids: Solids, region: Region, from: number, z: number): void {
  solids.extrude(region, from, z + 0.9, RAILS.side);
  solids.extrude(region, z + 0.9, z + 0.96, RAILS.top);
}

/** Rows of seats that were drawn as obstacles face `focus`. */
export function buildFloor(plan: Plan, index: number, wallHeight: number, focus: Point): Object3D[] {
  const floor = plan.floors[index];
  const { outline, solids: obstacles, elevation: z, edgeHeight, surface, part } = floor;
  const objects = objectsOn(plan, index);
  const each = <Piece>(pieceOf: (look: Look<unknown>, thing: unknown) => Piece | undefined): Piece[] =>
    objects.flatMap(({ look, things }) =>
      things.map((thing) => pieceOf(look, thing)).filter((piece) => piece !== undefined),
    );
  const shell = shellOf(plan, index);
  const { slab, wells } = shell;
  const partitions = new Set(
    obstacles.filter(({ kind, height = wallHeight }) => kind === "wall" && height >= wallHeight),
  );
  const walls = intersect(
    [...partitions].flatMap(({ region }) => region),
    grow(shell.inside, 0.1),
  );
  const props = obstacles.filter((thing) => !partitions.has(thing));
  const glazed = unite(each((look, thing) => look.glazed?.(thing)));

  const solids = new Solids();
  if (part) addStructure(solids, plan, floor, shell);
  else solids.extrude(slab, z - (edgeHeight !== 0 ? SLAB : 2 * SLAB), z, COLOURS.slab, null);
  addWalls(solids, shell.wall, glazed, z, z + Math.min(edgeHeight ?? wallHeight, wallHeight));
  addWalls(solids, walls, glazed, z, z + wallHeight - 0.005);
  addRail(solids, subtract(shell.rail, walls), z, z);
  const standing = unite([shell.wall, walls]);
  if (wallHeight > DOOR_HEIGHT && !part) {
    solids.extrude(grow(standing, 0.012), z, z + 0.1, COLOURS.skirting);
    addPlinth(solids, plan, slab, z);
  }
  for (const prop of facingAlike(props, focus)) addProp(solids, prop, z, wallHeight);
  const built = objects.flatMap(({ look, things }) => look.build?.(things, { floor, wallHeight, solids }) ?? []);

  const ground = new Mesh(new ShapeGeometry(shapesOf(slab)).translate(0, 0, z), surfaceMaterial(surface));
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
