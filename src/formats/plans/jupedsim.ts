/** The zips of JuPedSim's web app, with either of its two schemas for journeys. */
import { z } from "zod";
import { decodeText } from "../../base/decode.ts";
import { signedArea } from "../../base/math/region.ts";
import { quote } from "../../base/problems.ts";
import { LEVEL_VERSION } from "../../level/file/schema.ts";
import type { LevelCrowd } from "../../level/objects/crowds.ts";
import { apportion, checkSize, floorOf, type Imported, isUsed, type Polygon, readJson, tidiedOne } from "./imported.ts";
import { readWkt } from "./wkt.ts";
import { unzip } from "./zip.ts";

const number = z.number().nullish();
const stage = z.object({
  coordinates: z.array(z.tuple([z.number(), z.number()], z.number())),
  waiting_time: number,
  waiting_time_distribution: z.string().nullish(),
  enable_throughput_throttling: z.boolean().nullish(),
  speed_factor: number,
});
const parameters = z.object({
  number,
  radius: number,
  v0: number,
  v0_std: number,
  v0_distribution: z.string().nullish(),
  distribution_mode: z.string().nullish(),
  percentage: number,
  use_flow_spawning: z.boolean().nullish(),
  flow_start_time: number,
  flow_end_time: number,
  flow_schedule: z.unknown().optional(),
  use_premovement: z.boolean().nullish(),
  premovement_distribution: z.string().nullish(),
  premovement_param_a: number,
  premovement_param_b: number,
});
const distribution = stage.extend({
  parameters: parameters.default({}),
  journey_weights: z.array(z.object({ journey_id: z.string(), weight: z.number().min(0) })).default([]),
});
const configSchema = z.looseObject({
  project_version: z.unknown().optional(),
  config: z
    .object({
      simulation_settings: z
        .object({
          simulationParams: z.object({ max_simulation_time: number, model_type: z.string().nullish() }).optional(),
        })
        .optional(),
    })
    .optional(),
  exits: z.record(z.string(), stage).default({}),
  distributions: z.record(z.string(), distribution).default({}),
  checkpoints: z.record(z.string(), stage).default({}),
  journeys: z.array(z.object({ stages: z.array(z.string()).default([]) })).default([]),
  journeys_v2: z.array(z.object({ id: z.string(), sequence: z.array(z.string()) })).default([]),
  transitions: z.array(z.object({ from: z.string(), to: z.string() })).default([]),
});

type Config = z.infer<typeof configSchema>;

/** The people that a share of an area stands for, if all of it holds this many on a square metre. */
const FULL = 4;

function traitsOf(
  given: z.infer<typeof parameters>,
  id: string,
  area: Polygon,
  notes: string[],
): Partial<LevelCrowd> & { count: number } {
  const { v0, v0_std: sd, premovement_param_a: min, premovement_param_b: max } = given;
  const isCounted = (given.distribution_mode ?? "by_number") === "by_number";
  const count = Math.max(
    0,
    Math.round(isCounted ? (given.number ?? 0) : (FULL * signedArea(area) * (given.percentage ?? 100)) / 100),
  );
  if (!isCounted) notes.push(`${id} is filled by a share, which is taken as ${count} people`);
  if (isUsed(given.flow_schedule)) notes.push(`${id}: its flow_schedule is left out`);
  const reaction =
    given.use_premovement && given.premovement_distribution === "uniform" && max ? { min: min ?? 0, max } : undefined;
  if (given.use_premovement && !reaction)
    notes.push(`${id}: its pre-movement times are left out, as only a uniform range can be given; set "reaction"`);
  return {
    count,
    speed: v0 && given.v0_distribution === "gaussian" ? { mean: v0, sd: sd ?? 0.26 } : (v0 ?? undefined),
    arrive: given.use_flow_spawning ? { from: given.flow_start_time ?? 0, to: given.flow_end_time ?? 0 } : undefined,
    reaction,
  };
}

/** The lists of stages that people from a distribution follow, each with its weight. */
function journeysFrom(id: string, config: Config, notes: string[]): { stages: string[]; weight: number }[] {
  const weighted = config.distributions[id].journey_weights.flatMap(({ journey_id: wanted, weight }) => {
    const journey = config.journeys_v2.find((each) => each.id === wanted);
    if (!journey) notes.push(`${id} names the journey ${quote(wanted)}, which is not there`);
    return journey ? { stages: journey.sequence, weight } : [];
  });
  if (weighted.length > 0) return weighted;
  const older = config.journeys
    .filter(({ stages }) => stages.includes(id))
    .map(({ stages }) => ({ stages, weight: 1 }));
  const forks = older
    .flatMap(({ stages }) => stages)
    .filter((from) => new Set(config.transitions.flatMap((each) => (each.from === from ? each.to : []))).size > 1);
  if (forks.length > 0)
    notes.push(
      `${id}: the branching at ${[...new Set(forks)].join(", ")} is left out; its journeys get equal shares, and pass their stages in order`,
    );
  return older.length > 0 ? older : [{ stages: [], weight: 1 }];
}

export function importJupedsim(bytes: Uint8Array, file: string): Imported {
  const {
    found: [configBytes, wktBytes],
    others,
  } = unzip(bytes, file, ["config.json", "geometry.wkt"]);
  const config = readJson(configSchema, configBytes, `${file}/config.json`);
  const notes = others.map((name) => `the file ${quote(name)} is left out`);
  const region = readWkt(decodeText(wktBytes), `${file}/geometry.wkt`, notes);
  const ringOf = ({ coordinates }: z.infer<typeof stage>): Polygon => coordinates.map(([x, y]) => [x, y]);
  checkSize(
    [
      ...region,
      ...[config.exits, config.checkpoints, config.distributions].flatMap((stages) =>
        Object.values(stages).map(ringOf),
      ),
    ],
    file,
  );

  const placed = (stages: Config["exits"]): { id: string; polygon: Polygon; wait?: number }[] =>
    Object.entries(stages).flatMap(([id, each]) => {
      const polygon = tidiedOne(ringOf(each), id, notes);
      if (each.enable_throughput_throttling)
        notes.push(`${id}: its limit on throughput is left out; a door's serviceTime does the like`);
      if ((each.speed_factor ?? 1) !== 1) notes.push(`${id}: its speed_factor is left out`);
      if (each.waiting_time && (each.waiting_time_distribution ?? "constant") !== "constant")
        notes.push(`${id}: everyone waits for its mean time`);
      return polygon
        ? { id, polygon, ...(each.waiting_time && stages === config.checkpoints ? { wait: each.waiting_time } : {}) }
        : [];
    });
  const [exits, waypoints] = [placed(config.exits), placed(config.checkpoints)];
  const crowds = placed(config.distributions).flatMap(({ id, polygon }) => {
    const traits = traitsOf(config.distributions[id].parameters, id, polygon, notes);
    const journeys = journeysFrom(id, config, notes);
    const counts = apportion(
      traits.count,
      journeys.map(({ weight }) => weight),
    );
    return journeys.map(({ stages }, i): LevelCrowd => {
      const among = (places: { id: string }[]): string[] =>
        stages.filter((name) => places.some((place) => place.id === name));
      for (const name of stages)
        if (!Object.hasOwn(config.distributions, name) && !among([...exits, ...waypoints]).includes(name))
          notes.push(`${id}: its stage ${quote(name)} is not there, and is left out`);
      return {
        id: journeys.length > 1 ? `${id}-${i + 1}` : id,
        area: polygon,
        ...traits,
        count: counts[i],
        route: among(waypoints),
        exits: among(exits),
      };
    });
  });
  for (const [key, value] of Object.entries(config))
    if (!Object.hasOwn(configSchema.shape, key) && isUsed(value))
      notes.push(key === "obstacles" ? "the heights of obstacles are left out" : `${key} left out`);
  const { max_simulation_time: duration, model_type: model } =
    config.config?.simulation_settings?.simulationParams ?? {};
  notes.push(`the model${model ? ` ${quote(model)}` : ""}, its seed and its body radius are replaced by Footfall's`);
  return {
    notes,
    level: {
      version: LEVEL_VERSION,
      duration: duration || undefined,
      floors: [floorOf(region)],
      exits,
      waypoints,
      crowds,
    },
  };
}
