/** The slab and the outer wall of a floor, which a level leaves unsaid and its pictures and exports need. */
import { grow, intersect, subtract, thicken, unite } from "../../base/math/clipping.ts";
import type { Region } from "../../base/math/region.ts";
import type { Lift } from "../objects/lifts.ts";
import type { Place } from "../objects/places.ts";
import type { Floor } from "./floor.ts";
import type { Link } from "./links.ts";
import { OUTER_WALL } from "./sizes.ts";

/** Where a link or a lift takes the place of the outer wall, this much of it is left. */
const LINING = 0.08;
const RAIL = 0.06;

export interface Shell {
  slab: Region;
  /** The outline, with the parts and lifts that stand in it. */
  inside: Region;
  wall: Region;
  /** Round the holes that parts leave. */
  rail: Region;
  /** What links and lifts take. */
  wells: Region;
  /** Where they are entered. */
  mouths: Region;
}

export function shellOf(
  venue: { floors: Floor[]; links: Link[]; lifts: Lift[]; exits: Place[] },
  index: number,
): Shell {
  const { outline, ground, voids, edgeHeight } = venue.floors[index];
  const links = venue.links.filter(({ from, to }) => from.floor === index || to.floor === index);
  const lifts = venue.lifts.filter(({ stops }) => stops.some(({ floor }) => floor === index));
  const ends = links.flatMap(({ from, to }) =>
    [from, to].flatMap(({ floor, edge }) => (floor === index ? [edge] : [])),
  );
  const mouths = unite([...ends, ...lifts.map(({ door }) => door)].map((edge) => thicken(edge, 4 * LINING)));
  const wells = unite([...links.map(({ corners }) => [corners]), ...lifts.map(({ shaft }) => shaft)]);
  const [open, closed] = [true, false].map((is) =>
    unite(voids.map(({ region, isOpen }) => (isOpen === is ? region : []))),
  );
  const taken = unite([wells, open, closed]);
  const standing = unite([open, closed, ...lifts.map(({ shaft }) => shaft)]);
  const inside = standing.length > 0 ? unite([outline, intersect(standing, ground)]) : outline;
  const rail = subtract(intersect(grow(open, RAIL), outline), mouths);
  if (edgeHeight === 0) return { slab: subtract(inside, open), inside, wall: [], rail, wells, mouths };
  const whole = grow(inside, OUTER_WALL);
  // An exit is left open, so that it reads as a way out.
  const exits = venue.exits.map(({ floor, region }) => (floor === index ? grow(region, OUTER_WALL + 0.02) : []));
  const lining = subtract(intersect(grow(outline, LINING), taken), unite([ground, mouths]));
  const wall = subtract(unite([subtract(whole, unite([inside, taken])), lining]), unite(exits));
  return { slab: subtract(whole, unite([subtract(wells, closed), open])), inside, wall, rail, wells, mouths };
}
