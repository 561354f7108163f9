/** Doors as architects draw them: a quarter circle and a leaf. Neither may become a wall. */
import { distanceToSegment, type Point } from "../../../base/math/geometry.ts";
import { type Edge, lengthOf } from "../../../level/venue/links.ts";
import type { Stroke } from "./strokes.ts";

/** Metres. */
const LEAF = { least: 0.5, most: 1.6, thickness: 0.07 };

/** Gives the doorways, and the strokes that are no part of a door. */
export function takeSwings(strokes: readonly Stroke[]): { doorways: Edge[]; rest: Stroke[] } {
  const taken = new Set<Stroke>();
  const swings = strokes.flatMap((arc) => {
    const { hinge, points } = arc;
    const radii = hinge ? [points[0], points.at(-1)!].map((end): Edge => [hinge, end]) : [];
    if (!hinge || lengthOf(radii[0]) < LEAF.least || lengthOf(radii[0]) > LEAF.most) return [];
    const leaves = radii.map(([from, to]) =>
      strokes.filter((stroke) =>
        stroke.points.every((point) => distanceToSegment(...point, ...from, ...to) < LEAF.thickness),
      ),
    );
    const reaches = (parts: Stroke[], end: Point): boolean =>
      [hinge, end].every((wanted) =>
        parts.some((part) => part.points.some((point) => lengthOf([point, wanted]) < 2 * LEAF.thickness)),
      );
    const isLeaf = radii.map(([, end], i) => reaches(leaves[i], end));
    // Without a leaf, it is a rounded corner.
    if (!isLeaf.includes(true)) return [];
    for (const stroke of [arc, ...leaves.flatMap((parts, i) => (isLeaf[i] ? parts : []))]) taken.add(stroke);
    return isLeaf.includes(false) ? [radii[isLeaf.indexOf(false)]] : [];
  });
  // The two leaves of a double door meet in its middle.
  const doorways = swings.flatMap(([hinge, end], i): Edge[] => {
    const partner = swings.findIndex(([, other], k) => k !== i && lengthOf([end, other]) < LEAF.thickness);
    return partner < 0 ? [[hinge, end]] : partner > i ? [[hinge, swings[partner][0]]] : [];
  });
  return { doorways, rest: strokes.filter((stroke) => !taken.has(stroke)) };
}
