/** A level compiled for simulating: walkable space, walls and places, relative to a local origin. */
import { fill, grow, intersect, subtract, thicken, unite } from "../../base/math/clipping.ts";
import type { Point } from "../../base/math/geometry.ts";
import { areaOf, type Bounds, boundsOf, type Region, type Ring } from "../../base/math/region.ts";
import { rounded } from "../../base/math/rounded.ts";
import { drawnIn } from "../checks/references.ts";
import { headCount, type Level, type LevelCrowd, type LevelFloor } from "../file/schema.ts";
import { compileLift, type Lift } from "./lifts.ts";
import { compileLink, type Edge, heightOn, type Link } from "./links.ts";
import { type Outline, outlineOf } from "./outline.ts";
import { type Segment, VERTICAL_REACH } from "./segments.ts";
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

/** The walkable part of an exit or an area. */
export interface Place {
  id: string;
  floor: number;
  z: number;
  region: Region;
  bounds: Bounds;
}

/** A waypoint, or a refuge, at which the wait is endless. */
export interface Stop extends Place {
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

export interface Door extends Segment {
  id: string;
  floor: number;
  edge: Edge;
  /** It is passed only from its left to its right. */
  oneWay: boolean;
  serviceTime: number;
}

/** A door or a lift, as something that is open or not. */
export interface Passage {
  id: string;
  open: boolean;
  /** In order of time. */
  schedule: { at: number; open: boolean }[];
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

export interface Venue extends Outline {
  level: Level;
  /** Add this to local coordinates to get the level's. It keeps precision where those are UTM-sized. */
  origin: Point;
  /** The floors, then the links. */
  floors: Floor[];
  walkableArea: number;
  doors: Door[];
  hasTurnstiles: boolean;
  lifts: Lift[];
  /** The doors, then the lifts. */
  passages: Passage[];
  exits: Place[];
  waypoints: Stop[];
  refuges: Stop[];
  /** Everywhere that people make for: the exits, the waypoints, then the refuges. */
  goals: (Place | Stop)[];
  refugeGoals: number[];
  areas: Place[];
  lines: CountingLine[];
  crowds: Crowd[];
}

export function heightAt({ link, elevation }: Floor, x: number, y: number): number {
  return link ? heightOn(link, x, y) : elevation;
}

/** What links and lifts take out of a floor: all that pass it with less than headroom to spare. */
function wellsAt(z: number, links: readonly Link[], lifts: readonly Lift[]): Region {
  const passes = (heights: number[]): boolean =>
    z > Math.min(...heights) - 2 * VERTICAL_REACH && z < Math.max(...heights) + 2 * VERTICAL_REACH;
  return [
    ...links.filter(({ from, to }) => passes([from.z, to.z])).map(({ corners }) => corners),
    ...lifts.filter(({ stops }) => passes(stops.map((stop) => stop.z))).flatMap(({ shaft }) => shaft),
  ];
}

function compileFloor(floor: LevelFloor, local: (ring: Ring) => Ring, wells: Region): Floor {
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

function walkablePart(drawn: Region, walkable: Region): Region {
  const inside = intersect(drawn, walkable);
  return inside.length > 0 ? inside : intersect(grow(drawn, OUTSIDE_REACH), walkable);
}

/** Builds the geometry of a level that has passed `checkRules`. */
export function compileVenue(level: Level): Venue {
  const { minX, minY } = boundsOf(Array.from(drawnIn(level), ({ points }) => points));
  const origin: Point = Number.isFinite(minX) ? [Math.floor(minX), Math.floor(minY)] : [0, 0];

  const local = (ring: Ring): Ring => ring.map(([x, y]) => [rounded(x - origin[0]), rounded(y - origin[1])]);
  const floorOf = (thing: { floor?: string }): number =>
    Math.max(
      0,
      level.floors.findIndex(({ id }) => id === thing.floor),
    );
  const storey = (thing: { floor?: string }): { floor: number; z: number } => ({
    floor: floorOf(thing),
    z: level.floors[floorOf(thing)].elevation ?? 0,
  });
  const localEdge = (ends: Ring): Edge => [local(ends)[0], local(ends)[1]];
  const links = (level.links ?? []).map((spec) =>
    compileLink(
      spec,
      { ...storey(spec.from), edge: localEdge(spec.from.edge) },
      { ...storey(spec.to), edge: localEdge(spec.to.edge) },
    ),
  );
  const lifts = (level.lifts ?? []).map((spec) =>
    compileLift(
      spec,
      fill(local(spec.polygon)),
      localEdge(spec.door),
      spec.floors.map((floor) => storey({ floor })),
    ),
  );
  const floors: Floor[] = [
    ...level.floors.map((floor) => compileFloor(floor, local, wellsAt(floor.elevation ?? 0, links, lifts))),
    ...links.map((link) => ({
      id: link.id,
      elevation: Math.min(link.from.z, link.to.z),
      outline: [link.corners],
      solids: [],
      walkable: [link.corners],
      link,
    })),
  ];
  const doors = (level.doors ?? []).map(({ id, oneWay = false, serviceTime = 0, ...spec }): Door => {
    const edge = localEdge([spec.from, spec.to]);
    return { id, ...storey(spec), from: edge[0], to: edge[1], edge, oneWay, serviceTime };
  });

  const place = (thing: { id: string; floor?: string; polygon: Ring }): Place => {
    const floor = floorOf(thing);
    const region = walkablePart(fill(local(thing.polygon)), floors[floor].walkable);
    return { id: thing.id, floor, z: floors[floor].elevation, region, bounds: boundsOf(region) };
  };
  const exits = (level.exits ?? []).map(place);
  const stop = (thing: Parameters<typeof place>[0], wait: number): Stop => {
    const placed = place(thing);
    return {
      ...placed,
      wait,
      room: wait > 0 ? new StandingRoom(placed.region, floors[placed.floor].walkable) : undefined,
    };
  };
  const waypoints = (level.waypoints ?? []).map((thing) => stop(thing, thing.wait ?? 0));
  const refuges = (level.refuges ?? []).map((thing) => stop(thing, Infinity));

  return {
    level,
    origin,
    floors,
    walkableArea: floors.reduce((sum, floor) => sum + areaOf(floor.walkable), 0),
    ...outlineOf(floors, doors),
    doors,
    hasTurnstiles: doors.some(({ serviceTime }) => serviceTime > 0),
    lifts,
    passages: [...(level.doors ?? []), ...(level.lifts ?? [])].map(({ id, open = true, schedule = [] }) => ({
      id,
      open,
      schedule: schedule.toSorted((a, b) => a.at - b.at),
    })),
    exits,
    waypoints,
    refuges,
    goals: [...exits, ...waypoints, ...refuges],
    refugeGoals: refuges.map((_, i) => exits.length + waypoints.length + i),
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
      route: (spec.route ?? []).map((name) => exits.length + waypoints.findIndex(({ id }) => id === name)),
      laps: spec.laps ?? 1,
      exits: exits.flatMap(({ id }, i) => (!spec.exits?.length || spec.exits.includes(id) ? [i] : [])),
    })),
  };
}
