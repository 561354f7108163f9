/** Finds the floor that loose wall lines enclose, and the openings in its outside. */
import { grow, intersect, subtract, traced, unite } from "../../../base/math/clipping.ts";
import { areaOf, boundsOf, piecesOf, type Region, type Ring, signedArea } from "../../../base/math/region.ts";
import { formatPoint } from "../../../base/problems.ts";
import { boxOf } from "../../../level/plane.ts";

/** Metres. Lines that miss each other by less than `SEAM` meet, and each ends up `LINE` thick. */
const SEAM = 0.1;
const LINE = 0.02;
/** A space narrower than this is the inside of a wall. */
const NARROWEST = 0.5;
/** Openings in the outside up to each of these widths are bridged in turn, until the walls enclose something. */
const BRIDGES = [3, 6, 12];
const EXIT_DEPTH = 0.4;
/** A space with no way in is a column or a counter, unless it has this many m². */
const CLOSED_ROOM = 25;

/** A region with its holes filled, and so with no islands either. */
export function outlinesOf(region: Region): Region {
  return unite([region.filter((ring) => signedArea(ring) > 0)]);
}

function footprintOf(solid: Region, notes: string[]): Region {
  const { minX, minY, maxX, maxY } = boundsOf(solid);
  for (const width of BRIDGES) {
    const footprint = grow(outlinesOf(grow(solid, width / 2)), -width / 2);
    if (areaOf(subtract(footprint, solid)) > 0.2 * (maxX - minX) * (maxY - minY)) return footprint;
  }
  notes.push("the walls enclose little, so the floor is the box round them");
  return [boxOf(minX, minY, maxX, maxY)];
}

/** `exits` lie just inside each opening. */
export function enclosedBy(lines: readonly Ring[], notes: string[]): { floor: Region; exits: Ring[] } {
  const solid = traced(lines, SEAM);
  if (solid.length === 0) return { floor: [], exits: [] };
  const footprint = footprintOf(solid, notes);
  const rim = subtract(footprint, grow(footprint, -LINE));
  const spaces = piecesOf(subtract(footprint, solid))
    .filter((space) => grow(space, -(NARROWEST - SEAM) / 2).length > 0)
    .map((space) => ({
      space,
      openings: piecesOf(intersect(space, rim)).filter((strip) => areaOf(strip) > LINE * (NARROWEST - SEAM)),
    }));
  const largest = spaces.reduce((most, { space }) => Math.max(most, areaOf(space)), 0);
  const kept = spaces.filter(
    ({ space, openings }) => openings.length > 0 || areaOf(space) >= Math.min(CLOSED_ROOM, largest),
  );
  for (const { space } of spaces.filter((each) => !kept.includes(each)))
    notes.push(
      `a closed space of ${areaOf(space).toFixed(1)} m² at ${formatPoint(...space[0][0])} is taken to be solid`,
    );
  const floor = grow(
    kept.flatMap(({ space }) => space),
    (SEAM - LINE) / 2,
  );
  // What is near an opening but round a corner from it is no part of its exit.
  const exits = kept.flatMap(({ space, openings }) =>
    openings.flatMap((strip) =>
      outlinesOf(intersect(grow(strip, EXIT_DEPTH), space)).filter((part) => intersect([part], strip).length > 0),
    ),
  );
  return { floor, exits };
}
