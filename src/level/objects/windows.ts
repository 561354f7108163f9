import { z } from "zod";
import type { Edge } from "../venue/links.ts";
import { defineKind, FROM_TO } from "./kind.ts";
import { placed, point } from "./values.ts";

/** It changes only the look of the wall that it lies in. */
export const windowKind = defineKind({
  schema: z.strictObject({ ...placed, from: point, to: point }),
  slots: () => [FROM_TO],
  build: ({ floor, from, to }, site): { floor: number; edge: Edge } => ({
    floor: site.storey(floor).floor,
    edge: site.localEdge([from, to]),
  }),
});
