import { contains } from "../../base/math/region.ts";
import type { Venue } from "../../level/venue/venue.ts";
import { type Mouth, narrowsOf } from "../narrows.ts";
import { type AccessFinding, ADA, isShort, WHEELCHAIR_RADIUS } from "./standard.ts";

/** The aisle outside a mouth: its width, and 1 or −1 if it leads off only to the mouth's left or right. */
function aisleAt(
  { walls, floors }: Venue,
  { x, y, z, floor, inX, inY, width }: Mouth,
): { across: number; side: number } {
  const count = walls.near(x, y, z, 2 * ADA.turning + width);
  const across = walls.travelAmong(count, x, y, 0, -inX, -inY, ADA.turning);
  const [middleX, middleY] = [x - (inX * across) / 2, y - (inY * across) / 2];
  const leadsOff = (sign: number): number =>
    Number(
      walls.travelAmong(count, middleX, middleY, WHEELCHAIR_RADIUS, -sign * inY, sign * inX, width) >= width &&
        contains(floors[floor].walkable, middleX - sign * inY * width, middleY + sign * inX * width),
    );
  return { across, side: across < ADA.turning ? leadsOff(1) - leadsOff(-1) : 0 };
}

/** A turn back round a thin obstruction needs more room than a route does. */
export function* checkHairpins(venue: Venue): Generator<AccessFinding> {
  const { mouths } = narrowsOf(venue);
  const { obstruction, aisle, turn } = ADA.hairpin;
  for (let one = 0; one < mouths.length; one += 2) {
    const { x, y, floor, width, length } = mouths[one];
    if (length >= obstruction || width < 2 * WHEELCHAIR_RADIUS) continue;
    const [before, after] = [aisleAt(venue, mouths[one]), aisleAt(venue, mouths[one + 1])];
    const narrowest = Math.min(before.across, after.across);
    if (before.side === 0 || before.side !== -after.side || !(isShort(width, turn) || isShort(narrowest, aisle)))
      continue;
    const message = `a U-turn has aisles of ${narrowest.toFixed(2)} m and ${width.toFixed(2)} m at its end; it needs ${aisle} m and ${turn} m`;
    yield { kind: "turning", floor, at: [x, y], message };
  }
}
