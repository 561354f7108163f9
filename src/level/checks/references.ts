/** What a well-shaped level must satisfy before its geometry can be built. */
import type { Point } from "../../base/math/geometry.ts";
import { boundsOf, type Ring, selfCrossing, signedArea } from "../../base/math/region.ts";
import type { Path } from "../../base/paths.ts";
import { error, type Finding, formatCount, formatPoint, quote, suggest, warning } from "../../base/problems.ts";
import { LIMITS } from "../file/limits.ts";
import { headCount, type Level, type LevelCrowd, OBSTACLE_KINDS, peopleIn } from "../file/schema.ts";
import { stripBetween } from "../venue/links.ts";

const PLACED = ["exits", "waypoints", "refuges", "doors", "crowds", "lines", "areas"] as const;

interface Drawn {
  path: Path;
  points: Ring;
  kind: "polygon" | "line" | "points" | "strip";
}

/** Every list of coordinates in the level. */
export function* drawnIn(level: Level): Generator<Drawn> {
  for (const [f, floor] of level.floors.entries()) {
    for (const [i, points] of floor.walkable.entries())
      yield { path: ["floors", f, "walkable", i], points, kind: "polygon" };
    for (const [i, { polygon }] of floor.obstacles?.entries() ?? [])
      yield { path: ["floors", f, "obstacles", i, "polygon"], points: polygon, kind: "polygon" };
    for (const [i, { points }] of floor.walls?.entries() ?? [])
      yield { path: ["floors", f, "walls", i], points, kind: "line" };
  }
  for (const [i, { from, to }] of level.links?.entries() ?? []) {
    yield { path: ["links", i, "from", "edge"], points: from.edge, kind: "line" };
    yield { path: ["links", i, "to", "edge"], points: to.edge, kind: "line" };
    yield { path: ["links", i], points: stripBetween(from.edge, to.edge), kind: "strip" };
  }
  for (const [i, { polygon, door }] of level.lifts?.entries() ?? []) {
    yield { path: ["lifts", i, "polygon"], points: polygon, kind: "polygon" };
    yield { path: ["lifts", i, "door"], points: door, kind: "line" };
  }
  for (const list of PLACED) {
    for (const [i, thing] of level[list]?.entries() ?? []) {
      if ("polygon" in thing) yield { path: [list, i, "polygon"], points: thing.polygon, kind: "polygon" };
      else if ("from" in thing) yield { path: [list, i], points: [thing.from, thing.to], kind: "line" };
      else if (thing.area) yield { path: [list, i, "area"], points: thing.area, kind: "polygon" };
      else if (thing.positions) yield { path: [list, i, "positions"], points: thing.positions, kind: "points" };
    }
  }
}

function* checkExtent(drawn: Drawn[]): Generator<Finding> {
  const seen: Point[] = [];
  for (const { path, points } of drawn.filter((shape) => shape.points.length > 0)) {
    const { minX, minY, maxX, maxY } = boundsOf([seen, points]);
    seen.splice(0, 2, [minX, minY], [maxX, maxY]);
    const extent = Math.max(maxX - minX, maxY - minY);
    if (extent <= LIMITS.extent) continue;
    yield error(
      path,
      `makes the level ${formatCount(extent)} m across; the limit is ${formatCount(LIMITS.extent)} m. Coordinates are in metres`,
    );
    return;
  }
}

function* checkDrawn({ path, points, kind }: Drawn): Generator<Finding> {
  if (kind === "line") {
    const { minX, minY, maxX, maxY } = boundsOf([points]);
    if (Math.max(maxX - minX, maxY - minY) < 0.002) yield error(path, "has no length");
  } else if (kind === "strip") {
    const isConvex = points.every((corner, i) => signedArea([corner, points[(i + 1) % 4], points[(i + 2) % 4]]) > 1e-4);
    if (!isConvex) yield error(path, "needs two edges that face each other, with a strip between them");
  } else if (kind === "polygon") {
    const crossing = selfCrossing(points);
    if (crossing)
      yield error(path, `crosses itself at ${formatPoint(...crossing)}; list the corners in order round the outline`);
    else if (Math.abs(signedArea(points)) < 1e-6) yield error(path, "encloses no area");
  }
}

function* checkUniqueIds(things: readonly { id: string }[], list: string): Generator<Finding> {
  const seen = new Set<string>();
  for (const [i, { id }] of things.entries()) {
    if (seen.has(id)) yield error([list, i, "id"], `is used twice among the ${list}`);
    seen.add(id);
  }
}

function* checkReference(
  id: string | undefined,
  things: readonly { id: string }[] | undefined,
  noun: string,
  path: Path,
): Generator<Finding> {
  if (id === undefined || things?.some((thing) => thing.id === id)) return;
  yield error(path, `names no ${noun}: ${quote(id)}${suggest(id, things?.map((thing) => thing.id) ?? [])}`);
}

function* checkCrowd(level: Level, crowd: LevelCrowd, path: Path): Generator<Finding> {
  const { area, positions, count, arrive, reaction, mix, groups } = crowd;
  if (!area === !positions) yield error(path, `needs either "area" or "positions"${area ? ", not both" : ""}`);
  else if (positions && count !== undefined && count !== positions.length) {
    yield error([...path, "count"], `is ${count}, but there are ${positions.length} positions`);
  } else if (headCount(crowd) === 0)
    yield warning(path, `has nobody in it; give it ${area ? `a "count"` : "a position"}`);
  if (arrive && arrive.to < arrive.from)
    yield error([...path, "arrive"], `ends at ${arrive.to} s, before it starts at ${arrive.from} s`);
  if (typeof reaction === "object" && reaction.max < reaction.min)
    yield error([...path, "reaction"], `has a "max" below its "min"`);
  const mixed = Object.values(mix ?? {}).reduce((sum: number, share) => sum + (share ?? 0), 0);
  if (mixed > 1.0001)
    yield error([...path, "mix"], `has shares that add up to ${Number(mixed.toFixed(4))}, which is more than 1`);
  if (typeof groups?.size === "object" && groups.size.max < groups.size.min)
    yield error([...path, "groups", "size"], `has a "max" below its "min"`);
  if (groups && crowd.party !== undefined) yield error(path, `cannot both be a "party" and be split into "groups"`);
  if (crowd.laps !== undefined && !crowd.route?.length)
    yield warning([...path, "laps"], `has no effect without a "route"`);
  for (const [i, stop] of crowd.route?.entries() ?? [])
    yield* checkReference(stop, level.waypoints, "waypoint", [...path, "route", i]);
  for (const [i, exit] of crowd.exits?.entries() ?? [])
    yield* checkReference(exit, level.exits, "exit", [...path, "exits", i]);
}

function* checkConnections({ floors, links = [], lifts = [], doors = [] }: Level): Generator<Finding> {
  yield* checkUniqueIds(links, "links");
  yield* checkUniqueIds(lifts, "lifts");
  for (const [i, link] of links.entries()) {
    for (const end of ["from", "to"] as const)
      yield* checkReference(link[end].floor, floors, "floor", ["links", i, end, "floor"]);
    if (floors.some(({ id }) => id === link.id))
      yield error(["links", i, "id"], "is also a floor's, and both name where people are");
    if (link.speed !== undefined && link.kind !== "escalator")
      yield warning(["links", i, "speed"], "has no effect, except on an escalator");
  }
  for (const [i, lift] of lifts.entries()) {
    for (const [k, floor] of lift.floors.entries())
      yield* checkReference(floor, floors, "floor", ["lifts", i, "floors", k]);
    if (new Set(lift.floors).size < lift.floors.length) yield error(["lifts", i, "floors"], "names a floor twice");
    if (doors.some(({ id }) => id === lift.id))
      yield error(["lifts", i, "id"], "is also a door's, and both are opened by their id");
  }
}

export function* checkRules(level: Level): Generator<Finding> {
  const people = peopleIn(level);
  if (people > LIMITS.people)
    yield error(["crowds"], `hold ${formatCount(people)} people; the limit is ${formatCount(LIMITS.people)}`);
  const drawn = [...drawnIn(level)];
  yield* checkExtent(drawn);
  for (const shape of drawn) yield* checkDrawn(shape);

  yield* checkUniqueIds(level.floors, "floors");
  yield* checkConnections(level);
  for (const [f, floor] of level.floors.entries()) {
    for (const [i, { kind }] of floor.obstacles?.entries() ?? []) {
      if (kind === undefined || OBSTACLE_KINDS.some((known) => known === kind)) continue;
      yield warning(
        ["floors", f, "obstacles", i, "kind"],
        `${quote(kind)} is drawn as a plain block${suggest(kind, OBSTACLE_KINDS)}`,
      );
    }
  }
  for (const list of PLACED) {
    yield* checkUniqueIds(level[list] ?? [], list);
    for (const [i, { floor }] of level[list]?.entries() ?? [])
      yield* checkReference(floor, level.floors, "floor", [list, i, "floor"]);
  }
  for (const [i, crowd] of level.crowds?.entries() ?? []) yield* checkCrowd(level, crowd, ["crowds", i]);
  if (!level.exits?.length) yield warning([], `has no exits; add one under "exits" so that people can leave`);
  if (!level.crowds?.length)
    yield warning([], `has no crowds; add one under "crowds" so that there is someone to simulate`);
}
