/** One floor of a venue: its slab, walls, props, frames and marks. */
import { Mesh, type Object3D, ShapeGeometry } from "three";
import { grow, intersect, subtract, thicken, unite } from "../../base/math/clipping.ts";
import type { Point } from "../../base/math/geometry.ts";
import { piecesOf, type Region } from "../../base/math/region.ts";
import type { Plan } from "../../presentation/frame.ts";
import { contactShade, decal } from "./paint.ts";
import { addProp, WALL } from "./props.ts";
import { addFrame, buildSigns, DOOR_HEIGHT, thresholdOf } from "./signs.ts";
import { shapesOf, Solids } from "./solids.ts";
import { surfaceMaterial } from "./surface.ts";

export const SLAB = 0.25;
const OUTER_WALL = 0.3;
const COLOURS = { slab: "#b8b5ae", skirting: "#8d8a84", exit: "#1f9d6b", measure: "#3b6fd4" };

function marksOn({ lines, areas, refuges }: Plan, isHere: (thing: { floor: number }) => boolean): Region {
  return unite([
    ...lines.filter(isHere).map(({ from, to }) => thicken([from, to], 0.06)),
    ...areas
      .filter(isHere)
      .flatMap(({ region }) => piecesOf(region).map(([ring]) => subtract([ring], grow([ring], -0.04)))),
    ...refuges.filter(isHere).map(({ region }) => region),
  ]);
}

/** Seats face `focus`. */
export function buildFloor(plan: Plan, index: number, wallHeight: number, focus: Point): Object3D[] {
  const { outline, solids: things, elevation: z, edgeHeight, surface } = plan.floors[index];
  const isHere = (thing: { floor: number }): boolean => thing.floor === index;
  const exits = plan.exits.filter(isHere);
  const lifts = plan.lifts.filter(({ stops }) => stops.some(isHere));
  // The wall must not cover the links and lifts that meet the floor.
  const voids = [
    ...plan.floors.flatMap(({ link }) => (link && [link.from, link.to].some(isHere) ? [link.corners] : [])),
    ...lifts.flatMap(({ shaft }) => shaft),
  ];
  const footprint = edgeHeight !== 0 ? subtract(grow(outline, OUTER_WALL), voids) : outline;
  // The outline is left open round an exit, so that it reads as a way out.
  const openings = unite(exits.map(({ region }) => grow(region, OUTER_WALL + 0.02)));
  const shell = subtract(subtract(footprint, outline), openings);
  const partitions = new Set(things.filter(({ kind, height = wallHeight }) => kind === "wall" && height >= wallHeight));
  const walls = intersect(
    [...partitions].flatMap(({ region }) => region),
    grow(outline, 0.1),
  );
  const props = things.filter((thing) => !partitions.has(thing));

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
          below.flatMap((floor) => grow(floor.outline, OUTER_WALL)),
        ),
        base,
        z - SLAB,
        COLOURS.slab,
      );
  }
  for (const prop of props) addProp(solids, prop, z, wallHeight, focus);
  for (const { edge, serviceTime } of plan.doors.filter(isHere)) {
    if (serviceTime > 0) continue;
    addFrame(solids, edge, z, wallHeight);
    if (edgeHeight === undefined && wallHeight > DOOR_HEIGHT)
      solids.beam(edge, 0.2, z + DOOR_HEIGHT + 0.01, z + wallHeight - 0.005, WALL.side, WALL.top);
  }
  for (const { door } of lifts) addFrame(solids, door, z, wallHeight);
  const thresholds =
    wallHeight > DOOR_HEIGHT
      ? exits.map((exit) => thresholdOf(exit, outline)).filter((edge) => edge !== undefined)
      : [];
  for (const edge of thresholds) addFrame(solids, edge, z, wallHeight);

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
    decal(unite(exits.map(({ region }) => region)), z, COLOURS.exit, 0.75),
    decal(marksOn(plan, isHere), z, COLOURS.measure, 0.35),
    ...(thresholds.length > 0 ? [buildSigns(thresholds, z)] : []),
  ];
}
