/** A floor's walkable space, built from its polygons, obstacles and walls. */
import { fill, grow, subtract, thicken, unite } from "../../base/math/clipping.ts";
import type { Region, Ring } from "../../base/math/region.ts";
import type { LevelFloor } from "../objects/floors.ts";
import { heightOn, type Link } from "./links.ts";

const DEFAULT_THICKNESS = 0.2;
const LEAST_THICKNESS = 0.01;

/** Rounding leaves hairline cracks where polygons meet along a slanted edge. Up to twice this is closed. */
const HAIRLINE = 0.002;

/** An obstacle, or a wall that was drawn as a line. */
export interface Solid {
  region: Region;
  kind: string;
  height?: number;
}

/** A floor, or the surface of a link. */
export interface Floor {
  id: string;
  elevation: number;
  /** The walkable polygons, united, less the links and lifts that pass through. */
  outline: Region;
  solids: Solid[];
  /** How high the wall round the outline is drawn. */
  edgeHeight?: number;
  surface?: LevelFloor["surface"];
  /** The outline less the solids. */
  walkable: Region;
  link?: Link;
}

export function heightAt({ link, elevation }: Floor, x: number, y: number): number {
  return link ? heightOn(link, x, y) : elevation;
}

export function compileFloor(floor: LevelFloor, local: (ring: Ring) => Ring, wells: Region): Floor {
  const united = unite(floor.walkable.map((polygon) => fill(local(polygon))));
  const whole = floor.walkable.length > 1 ? grow(grow(united, HAIRLINE), -HAIRLINE) : united;
  const outline = wells.length > 0 ? subtract(whole, wells) : whole;
  const solids: Solid[] = [
    ...(floor.obstacles ?? []).map(({ polygon, kind = "block", height }) => ({
      region: fill(local(polygon)),
      kind,
      height,
    })),
    ...(floor.walls ?? []).map(({ points, thickness = DEFAULT_THICKNESS, height }) => ({
      region: thicken(local(points), Math.max(thickness, LEAST_THICKNESS)),
      kind: "wall",
      height,
    })),
  ];
  const walkable = subtract(
    outline,
    solids.flatMap(({ region }) => region),
  );
  const { id, elevation = 0, edgeHeight, surface } = floor;
  return { id, elevation, edgeHeight, surface, outline, solids, walkable };
}
