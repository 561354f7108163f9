/** A piece of furniture, or an array of the same piece. */
import { z } from "zod";
import type { Point } from "../../base/math/geometry.ts";
import { cos, sin } from "../../base/math/portable.ts";
import { contains, type Ring } from "../../base/math/region.ts";
import { warning } from "../../base/problems.ts";
import { POSE } from "../objects/kind.ts";
import type { ObstacleKind } from "../objects/obstacles.ts";
import { placed, posed } from "../objects/values.ts";
import { rectangle } from "../plane.ts";
import { frameOf } from "../pose.ts";
import type { Edge } from "../venue/links.ts";
import { definePart } from "./kind.ts";
import { written } from "./layout.ts";

interface Piece {
  look: ObstacleKind;
  /** Across and from front to back, in metres. */
  size: Point;
  isRound?: boolean;
  /** How wide each of its seats is, about. */
  seat?: number;
}

export const FURNITURE = {
  desk: { look: "table", size: [1.4, 0.7] },
  table: { look: "table", size: [1.8, 0.9] },
  "round-table": { look: "table", size: [1.5, 1.5], isRound: true },
  chair: { look: "seats", size: [0.5, 0.45], seat: 0.5 },
  bench: { look: "seats", size: [1.8, 0.45], seat: Infinity },
  sofa: { look: "seats", size: [2.1, 0.85], seat: 0.7 },
  counter: { look: "counter", size: [3, 0.7] },
  shelves: { look: "shelves", size: [2, 0.45] },
  planter: { look: "planter", size: [1, 1] },
  pillar: { look: "pillar", size: [0.6, 0.6], isRound: true },
  barrier: { look: "barrier", size: [2.3, 0.1] },
  stage: { look: "stage", size: [8, 4] },
} satisfies Record<string, Piece>;

export type FurnitureKind = keyof typeof FURNITURE;
export const FURNITURE_KINDS = Object.keys(FURNITURE) as [FurnitureKind, ...FurnitureKind[]];

/** The clear space between the pieces of an array, unless it says otherwise. */
const GAP = 1;

const [metres, times] = [z.number().min(0.05).max(100), z.int().min(1).max(100)];
const schema = z.strictObject({
  ...placed,
  kind: z.enum(FURNITURE_KINDS),
  ...posed,
  size: z.tuple([metres, metres]).optional(),
  height: z.number().positive().optional(),
  repeat: z.tuple([times, times]).optional(),
  spacing: z.tuple([metres, metres]).optional(),
});

export type LevelFurniture = z.infer<typeof schema>;

/** With what is usual filled in. */
export function arrayOf(
  spec: Pick<LevelFurniture, "kind" | "size" | "repeat" | "spacing">,
): Record<"size" | "repeat" | "spacing", Point> {
  const size: Point = spec.size ?? FURNITURE[spec.kind].size;
  const { repeat = [1, 1], spacing = [size[0] + GAP, size[1] + GAP] } = spec;
  return { size, repeat, spacing };
}

/** An array grows to the right of its first piece, and behind it. */
function piecesOfArray(spec: LevelFurniture): { middle: Point; outline: Ring; chairs?: Edge[] }[] {
  const { isRound, seat }: Piece = FURNITURE[spec.kind];
  const { size, repeat, spacing } = arrayOf(spec);
  const [x, y] = [size[0] / 2, size[1] / 2];
  const outline = isRound
    ? Array.from({ length: 12 }, (_, k): Point => [x * cos((k * Math.PI) / 6), y * sin((k * Math.PI) / 6)])
    : rectangle([-x, -y], [x, y]);
  const seats = seat === undefined ? 0 : Math.max(1, Math.round(size[0] / seat));
  return Array.from({ length: repeat[0] * repeat[1] }, (_, k) => {
    const middle = frameOf(spec)([(k % repeat[0]) * spacing[0], -Math.floor(k / repeat[0]) * spacing[1]]);
    const frame = frameOf({ ...spec, at: middle });
    const joint = (nth: number): Point => frame([x * ((2 * nth) / seats - 1), 0]);
    const chairs = Array.from({ length: seats }, (_unused, nth): Edge => [joint(nth), joint(nth + 1)]);
    return { middle, outline: outline.map(frame), chairs: seats > 0 ? chairs : undefined };
  });
}

export const furniturePart = definePart({
  schema,
  slots: () => [POSE],
  outlines: (spec) => piecesOfArray(spec).map(({ outline }) => outline),
  size: ({ repeat = [1, 1] }) => ({ pieces: 4 * repeat[0] * repeat[1] }),
  lay(spec, layout) {
    const [floor, pieces] = [layout.indexOf(spec.floor), piecesOfArray(spec)];
    const astray = pieces.filter(({ middle }) => !contains(layout.freeOn(floor), ...middle)).length;
    if (astray > 0)
      layout.report(
        warning(
          [],
          `${pieces.length > 1 ? `has ${astray} of its ${pieces.length} pieces` : "is"} in a wall or an obstacle, or off the floor`,
        ),
      );
    for (const { outline, chairs } of pieces)
      layout.floors[floor].obstacles.push({
        polygon: written(outline),
        kind: FURNITURE[spec.kind].look,
        height: spec.height,
        chairs,
      });
  },
});
