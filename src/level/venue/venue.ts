/** A level compiled for simulating: walkable space, walls and places, relative to a local origin. */
import type { Point } from "../../base/math/geometry.ts";
import { areaOf, boundsOf, type Region, type Ring } from "../../base/math/region.ts";
import { rounded } from "../../base/math/rounded.ts";
import { drawnIn, idsIn } from "../contents.ts";
import type { Level } from "../file/schema.ts";
import { type LaidOut, layOut } from "../lay-out.ts";
import { type BuiltObjects, entryOf, OBJECT_KINDS, type ObjectKind } from "../objects.ts";
import type { Site } from "../objects/kind.ts";
import type { Place, Stop } from "../objects/places.ts";
import { compileFloor, type Floor } from "./floor.ts";
import type { Link } from "./links.ts";
import { type Outline, outlineOf } from "./outline.ts";
import { type Passage, passagesOf } from "./passages.ts";
import { movedBlock, type SeatBlock } from "./seats.ts";
import { HEADROOM } from "./sizes.ts";

export interface Venue extends Outline, BuiltObjects {
  /** As it is written, and with its parts laid out. */
  level: Level;
  laidOut: LaidOut;
  seating: SeatBlock[];
  /** Add this to local coordinates to get the level's. It keeps precision where those are UTM-sized. */
  origin: Point;
  /** The level's floors, then the landings and rows of its parts, then the links. */
  floors: Floor[];
  walkableArea: number;
  hasTurnstiles: boolean;
  hasTimetables: boolean;
  /** The doors, the lifts, then the escalators. */
  passages: Passage[];
  /** For each floor or link, its index among the passages if it is an escalator, or else −1. */
  escalatorAt: number[];
  /** Everywhere that people make for: the exits, the waypoints, then the refuges. */
  goals: (Place | Stop)[];
  refugeGoals: number[];
}

function siteOf({ level, seating }: LaidOut, origin: Point): Site {
  const idsOf = idsIn(level);
  const local = (ring: Ring): Ring => ring.map(([x, y]) => [rounded(x - origin[0]), rounded(y - origin[1])]);
  return {
    local,
    localEdge: (ends) => [local(ends)[0], local(ends)[1]],
    storey(id = "") {
      const floor = Math.max(0, idsOf("floors").indexOf(id));
      return { floor, z: level.floors[floor].elevation ?? 0 };
    },
    floors: [],
    seating: seating.map((block) => movedBlock(block, local)),
    idsOf,
  };
}

function buildObjects(level: Level, kinds: readonly ObjectKind[], site: Site): Partial<BuiltObjects> {
  return Object.fromEntries(
    kinds.map((kind) => [kind, (level[kind] ?? []).map((spec) => entryOf(kind).build(spec, site))]),
  );
}

function surfaceOf(link: Link, index: number, links: readonly Link[]): Floor {
  const { id, from, to, corners, part } = link;
  const key = part ? `\n${id} ${index - links.findIndex((other) => other.id === id)}` : id;
  const [elevation, ground] = [Math.min(from.z, to.z), [corners]];
  return { id, key, part, elevation, ground, voids: [], outline: ground, solids: [], walkable: ground, link };
}

/** Builds the geometry of a level that has passed `checkRules`. */
export function compileVenue(written: Level): Venue {
  const laidOut = layOut(written);
  const { level } = laidOut;
  const { minX, minY } = boundsOf(Array.from(drawnIn(level), ({ points }) => points));
  const origin: Point = Number.isFinite(minX) ? [Math.floor(minX), Math.floor(minY)] : [0, 0];
  const site = siteOf(laidOut, origin);

  const cutting = OBJECT_KINDS.filter((kind) => entryOf(kind).well !== undefined);
  const early = buildObjects(level, cutting, site);
  const wells = cutting.flatMap((kind) => early[kind]!.map((built) => entryOf(kind).well!(built)));
  // A floor loses all that passes it with less than headroom to spare.
  const wellsAt = (z: number): Region =>
    wells.flatMap(({ region, heights }) =>
      z > Math.min(...heights) - HEADROOM && z < Math.max(...heights) + HEADROOM ? region : [],
    );
  const floors = [
    ...level.floors.map((floor) => compileFloor(floor, site.local, wellsAt(floor.elevation ?? 0))),
    ...early.links!.map(surfaceOf),
  ];
  const others = OBJECT_KINDS.filter((kind) => !cutting.includes(kind));
  const objects = { ...early, ...buildObjects(level, others, { ...site, floors }) } as BuiltObjects;
  const { doors, exits, waypoints, refuges } = objects;
  const passages = passagesOf(level);
  return {
    level: written,
    laidOut,
    seating: [...site.seating],
    origin,
    floors,
    walkableArea: floors.reduce((sum, floor) => sum + areaOf(floor.walkable), 0),
    ...objects,
    ...outlineOf(floors, doors),
    hasTurnstiles: doors.some(({ serviceTime }) => serviceTime > 0),
    hasTimetables: passages.some(({ hasTimetable }) => hasTimetable),
    passages,
    escalatorAt: floors.map(({ link }) =>
      link?.kind === "escalator" ? passages.findLastIndex(({ id }) => id === link.id) : -1,
    ),
    goals: [...exits, ...waypoints, ...refuges],
    refugeGoals: refuges.map((_, i) => exits.length + waypoints.length + i),
  };
}
