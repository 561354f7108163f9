/** The venue as an architect's model: from above, walls are cut off at chest height, so that they hide nobody. */
import { Box3, Group, Mesh, PlaneGeometry, ShadowMaterial, Vector3 } from "three";
import { CSS2DObject } from "three/addons/renderers/CSS2DRenderer.js";
import { sharedArea } from "../../base/math/clipping.ts";
import type { Point } from "../../base/math/geometry.ts";
import { boundsOf, contains, type Region } from "../../base/math/region.ts";
import type { Place } from "../../level/objects/places.ts";
import { isStorey, storeyOf } from "../../level/venue/floor.ts";
import { SLAB, WALL_HEIGHT } from "../../level/venue/sizes.ts";
import type { Plan } from "../../presentation/frame.ts";
import { objectsOn, type Paint } from "../objects.ts";
import { buildFloor } from "./floor.ts";
import { buildLink, markLink } from "./links.ts";

export const CUT_HEIGHT = 1.3;
const TALLEST = 6;

/** Its `userData.roof` is the elevation of the first floor that would hide it. */
function labelOf({ floors }: Plan, { id, bounds, z }: Place, className: string): CSS2DObject {
  const label = new CSS2DObject(Object.assign(document.createElement("span"), { className, textContent: id }));
  label.position.set((bounds.minX + bounds.maxX) / 2, (bounds.minY + bounds.maxY) / 2, z + 0.3);
  const above = floors.filter(
    ({ outline, elevation }) => elevation > z + 1 && contains(outline, label.position.x, label.position.y),
  );
  label.userData.roof = Math.min(...above.map(({ elevation }) => elevation));
  return label;
}

export function boundsOfPlan({ floors }: Plan): Box3 {
  const box = new Box3();
  for (const { outline, elevation } of floors.filter((floor) => floor.outline.length > 0)) {
    const { minX, minY, maxX, maxY } = boundsOf(outline);
    box.expandByPoint(new Vector3(minX, minY, elevation)).expandByPoint(new Vector3(maxX, maxY, elevation + 2));
  }
  return box.isEmpty() ? box.set(new Vector3(), new Vector3(30, 20, 2)) : box;
}

function buildGround(bounds: Box3): Mesh {
  const size = bounds.getSize(new Vector3()).addScalar(20);
  const ground = new Mesh(new PlaneGeometry(size.x, size.y), new ShadowMaterial({ opacity: 0.16, depthWrite: false }));
  bounds.getCenter(ground.position).setZ(bounds.min.z - 2 * SLAB);
  ground.receiveShadow = true;
  return ground;
}

/** Shows the floors of a built venue up to an elevation, and the labels that are then in the open. */
export function showUpTo(venue: Group, elevation: number): void {
  venue.traverse((object) => {
    const { elevation: own, roof } = object.userData as { elevation?: number; roof?: number };
    if (own !== undefined) object.visible = own <= elevation;
    if (roof !== undefined) object.visible = roof === Infinity || roof > elevation;
  });
}

/** Walls reach the floor above, if there is one within a tall storey, and stand clear above raked seats. */
function wallHeightOf({ floors }: Plan, index: number): number {
  const { elevation, outline } = floors[index];
  const rows = floors.filter(({ part }) => part?.kind === "seating" && part.storey === index);
  const heights = floors
    .filter(
      (other) => isStorey(other) && other.elevation - elevation > WALL_HEIGHT && sharedArea(outline, other.outline) > 1,
    )
    .map((other) => other.elevation - elevation - SLAB);
  const raked = Math.max(0, ...rows.map((row) => row.elevation - elevation));
  return Math.min(...heights) < TALLEST ? Math.min(...heights) : WALL_HEIGHT + raked;
}

/** What seats face: the stage, or else the middle of the lowest floor. */
export function focusOf({ floors }: Plan): Point {
  const stage = floors.flatMap(({ solids }) => solids).find(({ kind }) => kind === "stage");
  const lowest = floors.reduce((low, floor) => (floor.elevation < low.elevation ? floor : low));
  const { minX, minY, maxX, maxY } = boundsOf(stage?.region ?? lowest.outline);
  return [(minX + maxX) / 2, (minY + maxY) / 2];
}

function marksOn(plan: Plan, floor: number): { region: Region; paint: Paint }[] {
  return objectsOn(plan, floor).flatMap(({ look, things }) => things.flatMap((thing) => look.mark?.(thing) ?? []));
}

export function buildVenue(plan: Plan, isCut: boolean): Group {
  const venue = new Group().add(buildGround(boundsOfPlan(plan)));
  const focus = focusOf(plan);
  for (const [index, floor] of plan.floors.entries()) {
    const labels = objectsOn(plan, index).flatMap(({ look, things }) =>
      things.flatMap((thing) => look.label?.(thing) ?? []),
    );
    const storey = new Group().add(
      ...(floor.link
        ? [buildLink(floor.link), ...marksOn(plan, index).map((mark) => markLink(floor.link!, mark))]
        : buildFloor(plan, index, isCut ? CUT_HEIGHT : wallHeightOf(plan, index), focus)),
      ...labels
        .filter(({ place }) => place.region.length > 0)
        .map(({ place, className }) => labelOf(plan, place, className)),
    );
    storey.userData.elevation = storeyOf(plan.floors, floor).elevation;
    venue.add(storey);
  }
  return venue;
}
