/** A level compiled for simulating: walkable space, walls and places, relative to a local origin. */
import { fill, grow, intersect, subtract, thicken, unite } from "../math/clipping.ts";
import type { Point } from "../math/geometry.ts";
import { areaOf, type Bounds, boundsOf, edgesOf, type Region, type Ring } from "../math/region.ts";
import { drawnIn } from "./rules.ts";
import { headCount, type Level, type LevelCrowd, type LevelFloor } from "./schema.ts";
import { SegmentIndex } from "./segments.ts";
import { StandingRoom } from "./standing.ts";

const DEFAULT_THICKNESS = 0.2;
const LEAST_THICKNESS = 0.01;

/** Rounding leaves hairline cracks where polygons meet along a slanted edge. Up to twice this is closed. */
const HAIRLINE = 0.002;

/** How far outside the walkable space an exit may be drawn and still be touched. */
const OUTSIDE_REACH = 0.05;

/** An obstacle, or a wall that was drawn as a line. */
export interface Solid {
  region: Region;
  kind: string;
  height?: number;
}

export interface Floor {
  id: string;
  elevation: number;
  /** The walkable polygons, united. */
  outline: Region;
  solids: Solid[];
  /** The outline less the solids. */
  walkable: Region;
}

/** The walkable part of an exit or an area. */
export interface Place {
  id: string;
  floor: number;
  z: number;
  region: Region;
  bounds: Bounds;
}

export interface Waypoint extends Place {
  wait: number;
  /** Where people stand while they wait. */
  room?: StandingRoom;
}

export interface CountingLine {
  id: string;
  floor: number;
  from: Point;
  to: Point;
}

export interface Crowd {
  spec: LevelCrowd;
  floor: number;
  count: number;
  /** The area, or the positions, of its people. */
  start: StandingRoom | Ring;
  /** The waypoints of one lap, as indices into the goals. */
  route: number[];
  laps: number;
  /** The exits that its people may use, as indices. */
  exits: number[];
}

export interface Venue {
  level: Level;
  /** Add this to local coordinates to get the level's. It keeps precision where those are UTM-sized. */
  origin: Point;
  floors: Floor[];
  walkableArea: number;
  /** The outline of all walkable space, which lies on the left of each segment. */
  walls: SegmentIndex;
  exits: Place[];
  waypoints: Waypoint[];
  /** Everywhere that people make for: the exits, then the waypoints. */
  goals: Place[];
  areas: Place[];
  lines: CountingLine[];
  crowds: Crowd[];
}

function compileFloor(floor: LevelFloor, local: (ring: Ring) => Ring): Floor {
  const united = unite(floor.walkable.map((polygon) => fill(local(polygon))));
  const outline = floor.walkable.length > 1 ? grow(grow(united, HAIRLINE), -HAIRLINE) : united;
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
  return { id: floor.id, elevation: floor.elevation ?? 0, outline, solids, walkable };
}

function walkablePart(drawn: Region, walkable: Region): Region {
  const inside = intersect(drawn, walkable);
  return inside.length > 0 ? inside : intersect(grow(drawn, OUTSIDE_REACH), walkable);
}

/** Builds the geometry of a level that has passed `checkRules`. */
export function compileVenue(level: Level): Venue {
  const { minX, minY } = boundsOf(Array.from(drawnIn(level), ({ points }) => points));
  const origin: Point = Number.isFinite(minX) ? [Math.floor(minX), Math.floor(minY)] : [0, 0];
  const millimetres = (value: number): number => Math.round(value * 1000) / 1000;
  const local = (ring: Ring): Ring => ring.map(([x, y]) => [millimetres(x - origin[0]), millimetres(y - origin[1])]);
  const floors = level.floors.map((floor) => compileFloor(floor, local));
  const floorOf = (thing: { floor?: string }): number =>
    Math.max(
      0,
      floors.findIndex(({ id }) => id === thing.floor),
    );

  const place = (thing: { id: string; floor?: string; polygon: Ring }): Place => {
    const floor = floorOf(thing);
    const region = walkablePart(fill(local(thing.polygon)), floors[floor].walkable);
    return { id: thing.id, floor, z: floors[floor].elevation, region, bounds: boundsOf(region) };
  };
  const exits = (level.exits ?? []).map(place);
  const waypoints = (level.waypoints ?? []).map(({ wait = 0, ...thing }): Waypoint => {
    const placed = place(thing);
    return {
      ...placed,
      wait,
      room: wait > 0 ? new StandingRoom(placed.region, floors[placed.floor].walkable) : undefined,
    };
  });

  return {
    level,
    origin,
    floors,
    walkableArea: floors.reduce((sum, floor) => sum + areaOf(floor.walkable), 0),
    walls: new SegmentIndex(
      floors.flatMap(({ walkable, elevation }) => edgesOf(walkable).map(([from, to]) => ({ from, to, z: elevation }))),
    ),
    exits,
    waypoints,
    goals: [...exits, ...waypoints],
    areas: (level.areas ?? []).map(place),
    lines: (level.lines ?? []).map((line) => {
      const [from, to] = local([line.from, line.to]);
      return { id: line.id, floor: floorOf(line), from, to };
    }),
    crowds: (level.crowds ?? []).map((spec) => ({
      spec,
      floor: floorOf(spec),
      count: headCount(spec),
      start: spec.area
        ? new StandingRoom(fill(local(spec.area)), floors[floorOf(spec)].walkable)
        : local(spec.positions ?? []),
      route: (spec.route ?? []).map((stop) => exits.length + waypoints.findIndex(({ id }) => id === stop)),
      laps: spec.laps ?? 1,
      exits: exits.flatMap(({ id }, i) => (!spec.exits?.length || spec.exits.includes(id) ? [i] : [])),
    })),
  };
}
