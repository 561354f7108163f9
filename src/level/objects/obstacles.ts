/** The kinds of obstacle, with the metres that each is high unless a level says otherwise. Those without reach the ceiling. */
const HEIGHTS = {
  block: 1,
  pillar: undefined,
  seats: 0.45,
  table: 0.75,
  counter: 1.05,
  stage: 1,
  barrier: 1.1,
  planter: 0.6,
  shelves: 1.9,
  gate: 1,
  wall: undefined,
};

export type ObstacleKind = keyof typeof HEIGHTS;
export const OBSTACLE_KINDS = Object.keys(HEIGHTS) as readonly ObstacleKind[];

/** A kind that is not known is a block. */
export function knownKind(kind: string): ObstacleKind {
  return OBSTACLE_KINDS.find((known) => known === kind) ?? "block";
}

export function heightOf({ kind, height }: { kind: string; height?: number }): number | undefined {
  return height ?? HEIGHTS[knownKind(kind)];
}
