/** Any trajectory file, and a level to show it in. */
import type { SqlJsStatic } from "sql.js";
import { boundsOf, contains } from "../../base/math/region.ts";
import { type Level, LEVEL_VERSION } from "../../level/file/schema.ts";
import { boxOf } from "../../level/plane.ts";
import { floorOf } from "../plans/imported.ts";
import type { Trajectories } from "./points.ts";
import { isSqlite, readTrajectorySqlite } from "./sqlite.ts";
import { readTrajectoryText, type TextChoices } from "./text.ts";

const SAMPLES = 500;
const MARGIN = 1;

export async function readTrajectories(
  bytes: Uint8Array,
  file: string,
  loadSql: () => Promise<SqlJsStatic>,
  choices: TextChoices = {},
): Promise<Trajectories> {
  return isSqlite(bytes)
    ? readTrajectorySqlite(await loadSql(), bytes, file)
    : readTrajectoryText(bytes, file, choices);
}

/** The share of the recorded points that lie within a level's floor areas, from a sample. */
export function shareInside({ recording: { x, y } }: Trajectories, { floors, links = [] }: Level): number {
  const polygons = [
    ...floors.flatMap(({ walkable }) => walkable),
    ...links.map(({ from, to }) =>
      boxOf(...(Object.values(boundsOf([from.edge, to.edge])) as [number, number, number, number])),
    ),
  ];
  const sample = Array.from({ length: SAMPLES }, (_, i) => Math.floor((i * x.length) / SAMPLES));
  return sample.filter((at) => polygons.some((polygon) => contains([polygon], x[at], y[at]))).length / SAMPLES;
}

/** The file's own walkable area, or else open ground under all its points. */
export function groundOf({ recording: { x, y }, ground }: Trajectories, name: string): Level {
  if (ground?.length) return { version: LEVEL_VERSION, name, floors: [floorOf(ground)] };
  const [[west, east], [south, north]] = [x, y].map((values) => [
    values.reduce((a, b) => Math.min(a, b)) - MARGIN,
    values.reduce((a, b) => Math.max(a, b)) + MARGIN,
  ]);
  return { version: LEVEL_VERSION, name, floors: [{ ...floorOf([boxOf(west, south, east, north)]), edgeHeight: 0 }] };
}
