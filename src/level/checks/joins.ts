/** Whether links, lifts and doors meet the floors that they are meant to. */
import { intersect } from "../../base/math/clipping.ts";
import { areaOf, contains, edgesOf } from "../../base/math/region.ts";
import { error, type Finding, formatPoint, quote, warning } from "../../base/problems.ts";
import { heightOn, lengthOf, overlapOf, pointAlong } from "../venue/links.ts";
import { VERTICAL_REACH } from "../venue/segments.ts";
import type { Venue } from "../venue/venue.ts";

/** 45°. */
const STEEPEST = 1;
const LEAST_OPENING = 0.4;

function* checkLinks({ floors, portals }: Venue): Generator<Finding> {
  const first = floors.findIndex(({ link }) => link);
  for (const [index, { link, walkable }] of floors.entries()) {
    if (!link) continue;
    const path = ["links", index - first];
    if (Math.abs(link.grade) > STEEPEST)
      yield error(
        path,
        `rises ${Math.abs(link.to.z - link.from.z).toFixed(2)} m in ${link.run.toFixed(2)} m, which is steeper than 45°; make it longer`,
      );
    for (const end of ["from", "to"] as const) {
      const { floor, edge } = link[end];
      if (
        portals.some(
          (portal) =>
            portal.link === index &&
            portal.floor === floor &&
            overlapOf(edge, portal.edge) &&
            lengthOf(portal.edge) >= LEAST_OPENING,
        )
      )
        continue;
      yield error(
        [...path, end, "edge"],
        `does not meet the walkable space of floor ${quote(floors[floor].id)} along at least ${LEAST_OPENING} m; put it on that floor, or on its outline`,
      );
    }
    for (const other of floors.slice(first, index)) {
      const shared = intersect(walkable, other.walkable);
      const headroom = Math.min(
        ...shared.flat().map(([x, y]) => Math.abs(heightOn(link, x, y) - heightOn(other.link!, x, y))),
      );
      if (areaOf(shared) > 0.01 && headroom < 2 * VERTICAL_REACH)
        yield error(path, `runs into link ${quote(other.id)}`);
    }
  }
}

function* checkLifts({ lifts, floors, origin }: Venue): Generator<Finding> {
  for (const [i, { shaft, door, landing, stops }] of lifts.entries()) {
    if (!edgesOf(shaft).some((edge) => overlapOf(door, edge))) {
      yield error(["lifts", i, "door"], `does not lie on an edge of the lift's "polygon"`);
      continue;
    }
    for (const { floor } of stops.filter((stop) => !contains(floors[stop.floor].walkable, ...landing))) {
      yield error(
        ["lifts", i, "door"],
        `has no walkable space in front of it on floor ${quote(floors[floor].id)}, at ${formatPoint(landing[0] + origin[0], landing[1] + origin[1])}`,
      );
    }
  }
}

function* checkDoors({ doors, floors, walls }: Venue): Generator<Finding> {
  for (const [i, { from, to, z, floor }] of doors.entries()) {
    const { walkable } = floors[floor];
    const [x, y] = pointAlong([from, to], 0.5);
    if (!contains(walkable, x, y) && walls.clearance(x, y, z, 0.01) >= 0.01)
      yield warning(["doors", i], "is not in walkable space; leave an opening in the wall for it");
    else if (
      [from, to].some((end) => contains(walkable, ...end) && walls.clearance(...end, z, LEAST_OPENING) >= LEAST_OPENING)
    ) {
      const hasNeighbour = (end: typeof from): boolean =>
        doors.some(
          (other, k) =>
            k !== i &&
            other.floor === floor &&
            [other.from, other.to].some((point) => lengthOf([point, end]) < LEAST_OPENING),
        );
      if (![from, to].some(hasNeighbour))
        yield warning(["doors", i], "does not reach a wall at both ends, so people can walk round it");
    }
  }
}

export function* checkJoins(venue: Venue): Generator<Finding> {
  yield* checkLinks(venue);
  yield* checkLifts(venue);
  yield* checkDoors(venue);
}
