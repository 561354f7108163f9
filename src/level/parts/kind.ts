/** What has to be said of a kind of part for a level to hold it. */
import type { z } from "zod";
import type { Ring } from "../../base/math/region.ts";
import type { ElevationOf, KindInFile } from "../objects/kind.ts";
import type { Layout } from "./layout.ts";

export interface KindOfPart<Schema extends z.ZodType = z.ZodType> extends KindInFile<Schema> {
  /** It makes floor, so it is laid before the walls of rooms go up. The rest stand on what is there then. */
  isShell?: boolean;
  /** What it covers in plan, piece by piece. It must give an answer for any spec that fits the schema. */
  outlines(spec: z.infer<Schema>, elevationOf: ElevationOf): Ring[];
  /** About how many seats, gates or pieces of furniture, and how many flights and steps, it makes. */
  size?(spec: z.infer<Schema>, elevationOf: ElevationOf): { pieces?: number; flights?: number };
  lay(spec: z.infer<Schema>, layout: Layout): void;
  /** Reports what is wrong with it, once everything is laid. */
  fit?(spec: z.infer<Schema>, layout: Layout): void;
}

/** Gives an entry's functions their types. */
export function definePart<Schema extends z.ZodType>(kind: KindOfPart<Schema>): KindOfPart<Schema> {
  return kind;
}
