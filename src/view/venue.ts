/** The venue as an architect's model: from above, walls are cut off at chest height, so that they hide nobody. */
import { Box3, Group, Mesh, MeshBasicMaterial, PlaneGeometry, ShadowMaterial, ShapeGeometry, Vector3 } from "three";
import { CSS2DObject } from "three/addons/renderers/CSS2DRenderer.js";
import type { Floor, Place, Solid } from "../level/venue.ts";
import { grow, intersect, subtract, thicken, unite } from "../math/clipping.ts";
import { boundsOf, contains, piecesOf, type Region } from "../math/region.ts";
import type { Plan } from "../simulation/frame.ts";
import { buildLink } from "./links.ts";
import { shapesOf, Solids } from "./solids.ts";

const CUT_HEIGHT = 1.3;
const FULL_HEIGHT = 2.7;
const OUTER_WALL = 0.3;
const SLAB = 0.25;
const COLOURS = {
  floor: "#e9e4da",
  slab: "#b8b5ae",
  wall: "#f4f3f0",
  cut: "#3d4550",
  exit: "#1f9d6b",
  measure: "#3b6fd4",
};

const LOOKS: Record<string, { height: number; side: string; top: string }> = {
  wall: { height: 1, side: COLOURS.wall, top: COLOURS.cut },
  block: { height: 1, side: "#8b9199", top: "#a3a8af" },
  pillar: { height: 2.6, side: "#e6e5e1", top: COLOURS.cut },
  seats: { height: 0.45, side: "#6d4a4f", top: "#a45560" },
  table: { height: 0.75, side: "#7d7468", top: "#d3b48a" },
  counter: { height: 1.05, side: "#8a6a49", top: "#c9a274" },
  stage: { height: 1, side: "#33373f", top: "#9a7a58" },
  barrier: { height: 1.1, side: "#8c949e", top: "#59616b" },
  planter: { height: 0.6, side: "#9b968c", top: "#5e9159" },
};

function addObstacle(solids: Solids, { region, kind, height }: Solid, z: number): void {
  const look = Object.hasOwn(LOOKS, kind) ? LOOKS[kind] : LOOKS.block;
  const top = z + (height ?? look.height);
  if (kind === "table") {
    const { minX, minY, maxX, maxY } = boundsOf(region);
    solids.extrude(grow(region, -0.35 * Math.min(maxX - minX, maxY - minY)), z, top - 0.05, look.side);
    solids.extrude(region, top - 0.05, top, look.top);
  } else solids.extrude(region, z, top, look.side, look.top);
}

/** `voids` are the links and lifts that meet the floor, which its wall must not cover. */
function buildFloor(
  { outline, solids: things, elevation: z, edgeHeight }: Floor,
  exits: Place[],
  voids: Region,
  wallHeight: number,
): Mesh {
  const solids = new Solids();
  const footprint = edgeHeight !== 0 ? subtract(grow(outline, OUTER_WALL), voids) : outline;
  const partitions = things.filter(({ kind, height = wallHeight }) => kind === "wall" && height >= wallHeight);
  // The outline is left open round an exit, so that it reads as a way out.
  const openings = unite(exits.map(({ region }) => grow(region, OUTER_WALL + 0.02)));
  const shell = subtract(subtract(footprint, outline), openings);
  solids.extrude(footprint, z - (edgeHeight !== 0 ? SLAB : 2 * SLAB), z, COLOURS.slab, COLOURS.floor);
  solids.extrude(shell, z, z + Math.min(edgeHeight ?? wallHeight, wallHeight), COLOURS.wall, COLOURS.cut);
  solids.extrude(
    intersect(
      partitions.flatMap(({ region }) => region),
      grow(outline, 0.1),
    ),
    z,
    z + wallHeight - 0.005,
    COLOURS.wall,
    COLOURS.cut,
  );
  for (const thing of things) if (!partitions.includes(thing)) addObstacle(solids, thing, z);
  return solids.toMesh();
}

/** Paint on a floor. */
function decal(region: Region, z: number, color: string, opacity: number): Mesh {
  const material = new MeshBasicMaterial({
    color,
    opacity,
    transparent: true,
    depthWrite: false,
    polygonOffset: true,
    polygonOffsetFactor: -2,
    polygonOffsetUnits: -2,
  });
  return new Mesh(new ShapeGeometry(shapesOf(region)).translate(0, 0, z + 0.004), material);
}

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
  return box.isEmpty() ? box.set(new Vector3(), new Vector3(10, 10, 2)) : box;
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

export function buildVenue(plan: Plan, isCut: boolean): Group {
  const venue = new Group().add(buildGround(boundsOfPlan(plan)));
  for (const [index, floor] of plan.floors.entries()) {
    const storey = new Group();
    storey.userData.elevation = floor.elevation;
    venue.add(storey);
    if (floor.link) {
      storey.add(buildLink(floor.link));
      continue;
    }
    const isHere = (thing: { floor: number }): boolean => thing.floor === index;
    const [exits, refuges] = [plan.exits.filter(isHere), plan.refuges.filter(isHere)];
    const voids = [
      ...plan.floors.flatMap(({ link }) => (link && [link.from, link.to].some(isHere) ? [link.corners] : [])),
      ...plan.lifts.filter(({ stops }) => stops.some(isHere)).flatMap(({ shaft }) => shaft),
    ];
    const marks = [
      ...plan.lines.filter(isHere).map(({ from, to }) => thicken([from, to], 0.06)),
      ...plan.areas
        .filter(isHere)
        .flatMap(({ region }) => piecesOf(region).map(([ring]) => subtract([ring], grow([ring], -0.04)))),
    ];
    storey.add(
      buildFloor(floor, exits, voids, isCut ? CUT_HEIGHT : FULL_HEIGHT),
      decal(unite(exits.map(({ region }) => region)), floor.elevation, COLOURS.exit, 0.75),
      decal(unite([...marks, ...refuges.map(({ region }) => region)]), floor.elevation, COLOURS.measure, 0.35),
      ...exits.map((exit) => labelOf(plan, exit, "exit-label")),
      ...refuges.map((refuge) => labelOf(plan, refuge, "exit-label refuge")),
    );
  }
  return venue;
}
