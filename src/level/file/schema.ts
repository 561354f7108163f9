import { z } from "zod";
import { DISABILITY_TYPES } from "../person-types.ts";
import { LIMITS } from "./limits.ts";

export const LEVEL_VERSION = 1;

export const OBSTACLE_KINDS = [
  "block",
  "pillar",
  "seats",
  "table",
  "counter",
  "stage",
  "barrier",
  "planter",
  "wall",
] as const;

export const SURFACES = ["stone", "wood", "carpet", "paving", "grass"] as const;

const id = z.string().min(1);
const point = z.tuple([z.number(), z.number()], { error: "must be a point, [x, y]" });
const polygon = z.array(point).min(3, "needs at least 3 corners");
const seconds = z.number().min(0);
const speed = z.number().min(0.05).max(10);
const speeds = z.union([speed, z.strictObject({ mean: speed, sd: z.number().min(0).max(5).optional() })]);
const share = z.number().min(0).max(1);
const groupSize = z.int().min(2).max(100);
const placed = { id, floor: id.optional() };

const obstacle = z.strictObject({
  id: id.optional(),
  polygon,
  kind: z
    .string()
    .meta({ examples: [...OBSTACLE_KINDS] })
    .optional(),
  height: z.number().positive().optional(),
});

const wall = z.strictObject({
  id: id.optional(),
  points: z.array(point).min(2, "needs at least 2 points"),
  thickness: z.number().min(0).max(100).optional(),
  height: z.number().positive().optional(),
});

const floor = z.strictObject({
  id,
  elevation: z.number().min(-LIMITS.extent).max(LIMITS.extent).optional(),
  edgeHeight: z.number().min(0).optional(),
  surface: z.enum(SURFACES).optional(),
  walkable: z.array(polygon),
  obstacles: z.array(obstacle).optional(),
  walls: z.array(wall).optional(),
});

const crowd = z.strictObject({
  ...placed,
  area: polygon.optional(),
  count: z.int().min(0).optional(),
  positions: z.array(point).optional(),
  arrive: z.strictObject({ from: seconds, to: seconds }).optional(),
  route: z.array(id).optional(),
  laps: z.int().min(1).max(100_000).optional(),
  exits: z.array(id).optional(),
  mix: z.strictObject(Object.fromEntries(DISABILITY_TYPES.map((type) => [type, share.optional()]))).optional(),
  groups: z
    .strictObject({ share, size: z.union([groupSize, z.strictObject({ min: groupSize, max: groupSize })]).optional() })
    .optional(),
  party: id.optional(),
  speed: speeds.optional(),
  aidSpeed: speeds.optional(),
  reaction: z.union([seconds, z.strictObject({ min: seconds, max: seconds })]).optional(),
});

const edge = z.tuple([point, point], { error: "must be two points" });
const linkEnd = z.strictObject({ floor: id.optional(), edge });
const opening = {
  open: z.boolean().optional(),
  schedule: z.array(z.strictObject({ at: seconds, open: z.boolean() })).optional(),
};

const link = z.strictObject({
  id,
  kind: z.enum(["stairs", "ramp", "escalator"]),
  from: linkEnd,
  to: linkEnd,
  speed: z.number().min(0.1).max(1.5).optional(),
});

const door = z.strictObject({
  ...placed,
  from: point,
  to: point,
  ...opening,
  oneWay: z.boolean().optional(),
  serviceTime: z.number().min(0).max(50).optional(),
});

const lift = z.strictObject({
  id,
  polygon,
  door: edge,
  floors: z.array(id).min(2, "needs at least 2 floors"),
  capacity: z.int().min(1).max(100).optional(),
  speed: z.number().min(0.1).max(20).optional(),
  doorTime: z.number().min(0).max(20).optional(),
  everyone: z.boolean().optional(),
  ...opening,
});

const model = z.strictObject({
  preset: id.optional(),
  systems: z.record(z.string(), z.boolean()).optional(),
  params: z.record(z.string(), z.record(z.string(), z.union([z.number(), z.boolean()]))).optional(),
});

/** The shape of a level file. It fills in no defaults, so a parsed level holds what its author wrote. */
export const levelSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(LEVEL_VERSION),
  name: z.string().optional(),
  description: z.string().optional(),
  duration: z.number().positive().optional(),
  floors: z.array(floor).min(1, "needs at least one floor"),
  exits: z.array(z.strictObject({ ...placed, polygon })).optional(),
  waypoints: z.array(z.strictObject({ ...placed, polygon, wait: seconds.optional() })).optional(),
  refuges: z.array(z.strictObject({ ...placed, polygon })).optional(),
  doors: z.array(door).optional(),
  links: z.array(link).optional(),
  lifts: z.array(lift).optional(),
  crowds: z.array(crowd).optional(),
  lines: z.array(z.strictObject({ ...placed, from: point, to: point })).optional(),
  areas: z.array(z.strictObject({ ...placed, polygon })).optional(),
  model: model.optional(),
});

export type Level = z.infer<typeof levelSchema>;
export type LevelFloor = z.infer<typeof floor>;
export type LevelLink = z.infer<typeof link>;
export type LevelLift = z.infer<typeof lift>;
export type LevelCrowd = z.infer<typeof crowd>;

/** A preset, with the switches and parameters that differ from it. */
export type Model = z.infer<typeof model>;

export function headCount({ positions, count }: LevelCrowd): number {
  return positions?.length ?? count ?? 0;
}

export function peopleIn({ crowds = [] }: Level): number {
  return crowds.reduce((sum, each) => sum + headCount(each), 0);
}
