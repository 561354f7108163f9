import { z } from "zod";
import { OBJECT_KINDS, type ObjectKind, OBJECTS } from "../objects.ts";
import { headCount } from "../objects/crowds.ts";
import { floorSchema } from "../objects/floors.ts";
import { id } from "../objects/values.ts";

export const LEVEL_VERSION = 1;

const model = z.strictObject({
  preset: id.optional(),
  systems: z.record(z.string(), z.boolean()).optional(),
  params: z.record(z.string(), z.record(z.string(), z.union([z.number(), z.boolean()]))).optional(),
});

const LISTS = Object.fromEntries(OBJECT_KINDS.map((kind) => [kind, z.array(OBJECTS[kind].schema).optional()])) as {
  [Kind in ObjectKind]: z.ZodOptional<z.ZodArray<(typeof OBJECTS)[Kind]["schema"]>>;
};

/** The shape of a level file. It fills in no defaults, so a parsed level holds what its author wrote. */
export const levelSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(LEVEL_VERSION),
  name: z.string().optional(),
  description: z.string().optional(),
  duration: z.number().positive().optional(),
  floors: z.array(floorSchema).min(1, "needs at least one floor"),
  ...LISTS,
  model: model.optional(),
  compare: model.optional(),
});

export type Level = z.infer<typeof levelSchema>;

/** A preset, with the switches and parameters that differ from it. */
export type Model = z.infer<typeof model>;

export function peopleIn({ crowds = [] }: Level): number {
  return crowds.reduce((sum, each) => sum + headCount(each), 0);
}
