/** The parts of a venue from which nobody could get to an exit, even with every door open that ever is. */
import { intersect, unite } from "../../base/math/clipping.ts";
import { areaOf, piecesOf, type Region, type Ring } from "../../base/math/region.ts";
import { rectangle } from "../../level/plane.ts";
import type { Venue } from "../../level/venue/venue.ts";
import { coordinateOf } from "../../navigation/grid.ts";
import { NARROWEST_ROUTE } from "../../navigation/profile.ts";
import { statesAtBest } from "../../navigation/tolls.ts";
import { routesOf } from "../../navigation/venue-routes.ts";

/** A piece of fewer square metres is a nook. */
const LEAST_AREA = 1;

/** For each of the venue's floors. */
export function deadSpaceOf(venue: Venue): Region[] {
  if (venue.exits.length === 0) return venue.floors.map(({ walkable }) => walkable);
  const routes = routesOf(venue);
  const leadsOut = routes.connects(venue.exits, routes.profileOf(NARROWEST_ROUTE), statesAtBest(venue));
  return venue.floors.map(({ walkable }, floor) => {
    const runs: { row: number; first: number; last: number }[] = [];
    routes.grid.eachNode(floor, -Infinity, -Infinity, Infinity, Infinity, (node, column, row) => {
      if (leadsOut(node)) return;
      const run = runs.at(-1);
      if (run?.row === row && run.last === column - 1) run.last = column;
      else runs.push({ row, first: column, last: column });
    });
    const strips = runs.map(({ row, first, last }): Ring =>
      rectangle(
        [coordinateOf(first - 0.5), coordinateOf(row - 0.5)],
        [coordinateOf(last + 0.5), coordinateOf(row + 0.5)],
      ),
    );
    return piecesOf(intersect(unite([strips]), walkable))
      .filter((piece) => areaOf(piece) >= LEAST_AREA)
      .flat();
  });
}
