/** Whether the things in a level fit its walkable space. */
import { intersect, unite } from "../../base/math/clipping.ts";
import { areaOf, contains } from "../../base/math/region.ts";
import { error, type Finding, formatCount, formatPoint, quote, warning } from "../../base/problems.ts";
import { LIMITS } from "../file/limits.ts";
import { VERTICAL_REACH } from "../venue/segments.ts";
import { FULL_DENSITY, StandingRoom } from "../venue/standing.ts";
import type { Crowd, Venue } from "../venue/venue.ts";
import { checkJoins } from "./joins.ts";

/** A given position closer than this to a wall is as good as in it. */
const LEAST_CLEARANCE = 0.01;

function* checkFloors({ floors }: Venue): Generator<Finding> {
  for (const [f, floor] of floors.entries()) {
    if (floor.link) continue;
    if (floor.walkable.length === 0) yield warning(["floors", f], "has no walkable space");
    for (const other of floors.slice(0, f)) {
      const rise = Math.abs(floor.elevation - other.elevation);
      if (rise >= 2 * VERTICAL_REACH || areaOf(intersect(floor.walkable, other.walkable)) < 0.01) continue;
      yield error(
        ["floors", f],
        `overlaps floor ${quote(other.id)} with ${Number(rise.toFixed(2))} m between them; give it an "elevation" at least ${2 * VERTICAL_REACH} m away`,
      );
    }
  }
}

/** How many of a crowd fit, beside the earlier crowds that start in the same space. */
function roomFor(crowd: Crowd, room: StandingRoom, earlier: Crowd[]): number {
  const sharing = earlier.flatMap(({ start, floor, count, spec }) =>
    start instanceof StandingRoom &&
    floor === crowd.floor &&
    !spec.arrive &&
    intersect(start.region, room.region).length > 0
      ? [{ covered: start.covered, count }]
      : [],
  );
  if (sharing.length === 0) return room.capacity;
  const together = areaOf(unite([room.covered, ...sharing.map(({ covered }) => covered)])) * FULL_DENSITY;
  const taken = sharing.reduce((sum, { count }) => sum + count, 0);
  return Math.max(0, Math.min(room.capacity, Math.floor(together - taken)));
}

function* checkCrowd(venue: Venue, crowd: Crowd, index: number): Generator<Finding> {
  const { start, count, spec } = crowd;
  const { walkable, elevation } = venue.floors[crowd.floor];
  if (!(start instanceof StandingRoom)) {
    for (const [i, [x, y]] of start.entries()) {
      if (contains(walkable, x, y) && venue.walls.clearance(x, y, elevation, LEAST_CLEARANCE) >= LEAST_CLEARANCE)
        continue;
      yield error(
        ["crowds", index, "positions", i],
        `at ${formatPoint(x + venue.origin[0], y + venue.origin[1])} is in a wall or outside the walkable space`,
      );
    }
  } else if (start.capacity === 0 && count > 0) {
    yield error(["crowds", index, "area"], `has no walkable room to stand in: 0 of ${formatCount(count)} people fit`);
  } else if (!spec.arrive) {
    const room = roomFor(crowd, start, venue.crowds.slice(0, index));
    if (count <= room) return;
    yield error(
      ["crowds", index, "count"],
      `is ${formatCount(count)}, but only ${formatCount(room)} people fit in its area, at ${FULL_DENSITY} per m²; enlarge the area, or let them "arrive" over time`,
    );
  }
}

export function* checkFit(venue: Venue): Generator<Finding> {
  if (venue.walkableArea > LIMITS.walkableArea) {
    yield error(
      [],
      `has ${formatCount(venue.walkableArea)} m² of walkable space; the limit is ${formatCount(LIMITS.walkableArea)} m². Coordinates are in metres`,
    );
    return;
  }
  yield* checkFloors(venue);
  yield* checkJoins(venue);
  for (const [list, report] of [
    ["exits", error],
    ["waypoints", error],
    ["refuges", error],
    ["areas", warning],
  ] as const) {
    for (const [i, { region, floor }] of venue[list].entries()) {
      if (region.length === 0)
        yield report([list, i], `does not touch the walkable space of floor ${quote(venue.floors[floor].id)}`);
    }
  }
  for (const [i, crowd] of venue.crowds.entries()) yield* checkCrowd(venue, crowd, i);
}
