/** The narrow places of a venue, measured from its exact outline. */
import type { Segment } from "../level/segments.ts";
import type { Venue } from "../level/venue.ts";
import { hypot } from "../math/portable.ts";

/** Any body fits through a gap this wide. */
export const WIDEST_GAP = 1.25;

/** The shortest line across a narrow place. A body's centre can cross it only if the body is no wider. */
export interface Gap extends Segment {
  width: number;
}

/** The narrowest point of a passage always involves a corner that juts into it, so only those are tried. */
export function findGaps({ floors, walls }: Venue): Gap[] {
  const gaps: Gap[] = [];
  const away = { x: 0, y: 0 };
  for (const { walkable, elevation: z } of floors) {
    for (const ring of walkable) {
      for (const [i, corner] of ring.entries()) {
        const [x, y] = corner;
        const before = ring[(i + ring.length - 1) % ring.length];
        const after = ring[(i + 1) % ring.length];
        const [inX, inY, outX, outY] = [x - before[0], y - before[1], after[0] - x, after[1] - y];
        if (inX * outY - inY * outX >= 0) continue;
        for (let k = walls.near(x, y, z, WIDEST_GAP) - 1; k >= 0; k--) {
          const width = walls.offset(walls.found[k], x, y, away);
          const [dx, dy] = [-away.x, -away.y];
          // Where sliding off the corner would shorten the line, a narrower gap lies further on.
          const slack = 0.01 * width;
          const isLeast =
            dx * inX + dy * inY >= -slack * hypot(inX, inY) && dx * outX + dy * outY <= slack * hypot(outX, outY);
          if (width > 1e-6 && isLeast) gaps.push({ from: corner, to: [x + dx, y + dy], z, width });
        }
      }
    }
  }
  return gaps;
}
