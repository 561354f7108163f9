/** Vadere's `.scenario` files, of version 1 and 2. */
import { z } from "zod";
import { cos, sin } from "../../base/math/portable.ts";
import type { Ring } from "../../base/math/region.ts";
import { rounded } from "../../base/math/rounded.ts";
import { quote } from "../../base/problems.ts";
import { LEVEL_VERSION } from "../../level/file/schema.ts";
import type { LevelCrowd } from "../../level/objects/crowds.ts";
import { boxOf } from "../../level/plane.ts";
import { checkSize, type Imported, isUsed, readJson, tidied, tidiedOne, tidiedSolid, toPolygon } from "./imported.ts";

const number = z.number();
const point = z.object({ x: number, y: number });
const box = { x: number, y: number, width: number, height: number };
const shape = z.discriminatedUnion(
  "type",
  [
    z.object({ type: z.literal("RECTANGLE"), ...box }),
    z.object({ type: z.literal("POLYGON"), points: z.array(point) }),
    z.object({ type: z.literal("CIRCLE"), center: point, radius: number }),
  ],
  { error: "must be RECTANGLE, POLYGON or CIRCLE" },
);
const element = { id: number.default(-1), shape };
const distribution = z.looseObject({
  type: z.string().optional(),
  updateFrequency: number.optional(),
  numberPedsPerSecond: number.optional(),
  mean: number.optional(),
});

const source = z.object({
  ...element,
  targetIds: z.array(number).default([]),
  groupSizeDistribution: z.array(number).nullish(),
  spawner: z
    .object({
      type: z.string().default("Regular"),
      constraintsElementsMax: number.default(-1),
      constraintsTimeStart: number.default(0),
      constraintsTimeEnd: number.default(0),
      eventElementCount: number.default(1),
      distribution: distribution.nullish(),
    })
    .optional(),
  spawnNumber: number.default(1),
  maxSpawnNumberTotal: number.default(-1),
  startTime: number.default(0),
  endTime: number.default(0),
  distributionParameters: z.union([z.array(number), distribution]).nullish(),
});

const target = z.object({
  ...element,
  absorber: z.object({ enabled: z.boolean() }).optional(),
  waiter: z.object({ enabled: z.boolean(), distribution: distribution.nullish() }).optional(),
  absorbing: z.boolean().default(true),
  waitingTime: number.default(0),
  parallelEvents: number.default(0),
});

const topography = z.looseObject({
  attributes: z.object({
    bounds: z.object(box),
    boundingBoxWidth: number.default(0),
    bounded: z.boolean().default(true),
    referenceCoordinateSystem: z.unknown().optional(),
  }),
  obstacles: z.array(z.object(element)).default([]),
  measurementAreas: z.array(z.object(element)).default([]),
  targets: z.array(target).default([]),
  sources: z.array(source).default([]),
  dynamicElements: z
    .array(z.object({ position: point, targetIds: z.array(number).default([]), freeFlowSpeed: number.optional() }))
    .default([]),
  attributesPedestrian: z
    .object({ speedDistributionMean: number.default(1.34), speedDistributionStandardDeviation: number.default(0.26) })
    .nullish(),
});

const fileSchema = z.object({
  name: z.string().optional(),
  description: z.string().nullish(),
  processWriters: z.looseObject({ processors: z.unknown().optional() }).nullish(),
  scenario: z.looseObject({
    mainModel: z.string().nullish(),
    attributesSimulation: z.object({ finishTime: number.optional() }).optional(),
    topography,
  }),
});

function ringOf(drawn: z.infer<typeof shape>): Ring {
  if (drawn.type === "RECTANGLE") return boxOf(drawn.x, drawn.y, drawn.x + drawn.width, drawn.y + drawn.height);
  if (drawn.type === "POLYGON") return drawn.points.map(({ x, y }) => [x, y]);
  const { center, radius } = drawn;
  return Array.from({ length: 24 }, (_, i) => [
    center.x + radius * cos((i * Math.PI) / 12),
    center.y + radius * sin((i * Math.PI) / 12),
  ]);
}

/** The mean seconds between events. */
function intervalOf(given: z.infer<typeof source>["distributionParameters"]): number {
  if (Array.isArray(given)) return given[0] ?? 1;
  return given?.updateFrequency ?? given?.mean ?? (given?.numberPedsPerSecond ? 1 / given.numberPedsPerSecond : 1);
}

function arrivalsOf(
  from: z.infer<typeof source>,
  id: string,
  notes: string[],
): Pick<LevelCrowd, "count" | "arrive" | "groups"> {
  const { spawner, groupSizeDistribution } = from;
  const [start, end] = spawner
    ? [spawner.constraintsTimeStart, spawner.constraintsTimeEnd]
    : [from.startTime, from.endTime];
  const [each, most] = spawner
    ? [spawner.eventElementCount, spawner.constraintsElementsMax]
    : [from.spawnNumber, from.maxSpawnNumberTotal];
  const interval = Math.max(1e-3, intervalOf(spawner ? spawner.distribution : from.distributionParameters));
  const events = Math.floor(Math.max(0, end - start) / interval + 1e-9) + 1;
  const count = Math.max(0, Math.round(most >= 0 ? Math.min(most, each * events) : each * events));
  const last = start + interval * Math.max(0, Math.ceil(count / Math.max(1, each)) - 1);
  if (last > start && (each > 1 || !/Constant/.test(spawner?.distribution?.type ?? "Constant")))
    notes.push(`${id}: its people arrive one by one and evenly, at its mean rate`);
  if (spawner && !spawner.type.includes("Regular"))
    notes.push(`${id}: its spawner, ${quote(spawner.type.split(".").at(-1)!)}, is read as a regular one`);
  const members = (groupSizeDistribution ?? []).map((share, i) => Math.max(0, share) * (i + 1));
  const sizes = members.flatMap((people, i) => (i > 0 && people > 0 ? i + 1 : []));
  if (sizes.length > 1) notes.push(`${id}: its groups' sizes are spread evenly from ${sizes[0]} to ${sizes.at(-1)}`);
  const share = rounded(1 - members[0] / members.reduce((sum, people) => sum + people, 0));
  return {
    count,
    ...(last > 0 && { arrive: { from: Math.max(0, start), to: rounded(last) } }),
    ...(sizes.length > 0 && { groups: { share, size: { min: sizes[0], max: sizes.at(-1)! } } }),
  };
}

function noteLeftOut({ scenario, processWriters }: z.infer<typeof fileSchema>, notes: string[]): void {
  const { topography: place, mainModel } = scenario;
  for (const [key, value] of Object.entries(place))
    if (!Object.hasOwn(topography.shape, key) && isUsed(value))
      notes.push(
        `${key}${Array.isArray(value) ? ` (${value.length})` : ""} left out${key === "stairs" ? ": they are level floor here, and stairs are links between floors" : ""}`,
      );
  if (isUsed(scenario.stimulusInfos)) notes.push("stimulusInfos left out");
  if (isUsed(processWriters?.processors)) notes.push("processWriters left out: Footfall has its own measurements");
  if (place.attributes.referenceCoordinateSystem)
    notes.push("referenceCoordinateSystem left out: coordinates stay as they are in the file");
  notes.push(
    `the model${mainModel ? ` ${quote(mainModel.split(".").at(-1)!)}` : ""}, its psychology, body radius and limits of speed are replaced by Footfall's`,
  );
}

export function importVadere(bytes: Uint8Array, file: string): Imported {
  const data = readJson(fileSchema, bytes, file);
  const { attributes, obstacles, measurementAreas, targets, sources, dynamicElements, attributesPedestrian } =
    data.scenario.topography;
  const notes: string[] = [];
  const { x, y, width, height } = attributes.bounds;
  const border = attributes.bounded ? attributes.boundingBoxWidth : 0;
  const outline = boxOf(x + border, y + border, x + width - border, y + height - border);
  checkSize(
    [outline, ...[...obstacles, ...measurementAreas, ...targets, ...sources].map((each) => ringOf(each.shape))],
    file,
  );

  /** Ids in Vadere may be shared, or −1. */
  const placed = <Thing extends { id: number; shape: z.infer<typeof shape> }>(
    things: Thing[],
    noun: string,
  ): { id: string; polygon: [number, number][]; thing: Thing }[] =>
    things.flatMap((thing, i) => {
      const id =
        thing.id >= 0 && things.findIndex((other) => other.id === thing.id) === i
          ? `${noun}-${thing.id}`
          : `${noun}-at-${i + 1}`;
      const polygon = tidiedOne(ringOf(thing.shape), id, notes);
      return polygon ? [{ id, polygon, thing }] : [];
    });
  const lists = [...sources, ...dynamicElements].map(({ targetIds }) => targetIds);
  const goals = placed(targets, "target");
  const absorbs = ({ thing }: (typeof goals)[number]): boolean => thing.absorber?.enabled ?? thing.absorbing;
  const exits = goals.filter((goal) => absorbs(goal) || lists.some((ids) => ids.at(-1) === goal.thing.id));
  const waypoints = goals.filter(
    (goal) =>
      !absorbs(goal) && (!exits.includes(goal) || lists.some((ids) => ids.slice(0, -1).includes(goal.thing.id))),
  );
  const waitAt = ({ waiter, waitingTime }: z.infer<typeof target>): number =>
    waiter ? (waiter.enabled ? intervalOf(waiter.distribution) : 0) : waitingTime;
  for (const goal of goals) {
    if (exits.includes(goal) && !absorbs(goal))
      notes.push(`${goal.id} absorbs nobody, but is an exit here, as a route ends at it`);
    if (exits.includes(goal) && waitAt(goal.thing) > 0) notes.push(`${goal.id}: nobody waits at an exit`);
    if (goal.thing.parallelEvents > 0) notes.push(`${goal.id}: its limit on people served at once is left out`);
  }
  const wayOf = (ids: number[], id: string): Pick<LevelCrowd, "route" | "exits"> => {
    const stops = ids.map((wanted) => goals.find(({ thing }) => thing.id === wanted));
    if (stops.includes(undefined)) notes.push(`${id} names a target that is not there, which is left out`);
    const known = stops.filter((stop) => stop !== undefined);
    const end = known.findIndex((stop, i) => absorbs(stop) || (i === known.length - 1 && exits.includes(stop)));
    const route = known
      .slice(0, end < 0 ? undefined : end)
      .flatMap((stop) => (waypoints.includes(stop) ? stop.id : []));
    return { ...(route.length > 0 && { route }), ...(end >= 0 && { exits: [known[end].id] }) };
  };
  const speed = attributesPedestrian
    ? { mean: attributesPedestrian.speedDistributionMean, sd: attributesPedestrian.speedDistributionStandardDeviation }
    : undefined;
  const crowds: LevelCrowd[] = [
    ...placed(sources, "source").map(({ id, polygon, thing }) => ({
      id,
      area: polygon,
      ...arrivalsOf(thing, id, notes),
      ...wayOf(thing.targetIds, id),
      speed,
    })),
    ...dynamicElements.map(({ position, targetIds, freeFlowSpeed }, i) => ({
      id: `person-${i + 1}`,
      positions: toPolygon([[position.x, position.y]]),
      ...wayOf(targetIds, `person-${i + 1}`),
      speed: freeFlowSpeed ? rounded(freeFlowSpeed) : speed,
    })),
  ];
  const solids = obstacles
    .flatMap((each, i) => tidiedSolid(ringOf(each.shape), `obstacle ${i + 1}`, notes))
    .map((polygon) => ({ polygon, kind: "wall" }));
  const areas = placed(measurementAreas, "area").map(({ id, polygon }) => ({ id, polygon }));
  noteLeftOut(data, notes);
  return {
    notes,
    level: {
      version: LEVEL_VERSION,
      name: data.name,
      description: data.description || undefined,
      duration: data.scenario.attributesSimulation?.finishTime || undefined,
      floors: [{ id: "ground", walkable: tidied(outline, "the topography", notes), obstacles: solids }],
      exits: exits.map(({ id, polygon }) => ({ id, polygon })),
      waypoints: waypoints.map(({ id, polygon, thing }) => ({ id, polygon, wait: waitAt(thing) || undefined })),
      crowds,
      areas,
    },
  };
}
