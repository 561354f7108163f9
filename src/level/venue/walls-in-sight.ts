import { SegmentIndex } from "./segments.ts";

/** How far a wall is from a point, and the unit vector from it to the point. */
export interface NearWall {
  distance: number;
  x: number;
  y: number;
}

/** The walls in sight within a range of a point, nearest first. Where one runs on from a nearer one, only that counts. */
export function wallsInSight(walls: SegmentIndex, x: number, y: number, z: number, range: number): NearWall[] {
  const count = walls.near(x, y, z, range);
  const candidates = Array.from(walls.found.subarray(0, count), (wall) => {
    const away = { x: 0, y: 0 };
    const distance = walls.offset(wall, x, y, away);
    return { wall, distance, away };
  })
    .filter(({ wall, distance }) => distance > 0 && walls.faces(wall, x, y))
    .toSorted((a, b) => a.distance - b.distance);
  return candidates
    .filter(
      ({ away }, i) =>
        !walls.foundBetween(count, x, y, x - 0.999 * away.x, y - 0.999 * away.y) &&
        candidates.slice(0, i).every(({ wall }) => walls.distance(wall, x - away.x, y - away.y) > 1e-6),
    )
    .map(({ distance, away }) => ({ distance, x: away.x / distance, y: away.y / distance }));
}
