/** Reads JuPedSim's SQLite trajectories. */
import type { Database, SqlJsStatic } from "sql.js";
import { InputError, refusal } from "../../base/problems.ts";
import { readWkt } from "../plans/wkt.ts";
import { Points, type Trajectories } from "./points.ts";

export function isSqlite(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 15)) === "SQLite format 3";
}

function read(database: Database, file: string): Trajectories {
  const column = (query: string): unknown[] => database.exec(query)[0]?.values.flat() ?? [];
  // A view of one of these names could compute for ever.
  const views = column(
    "SELECT name FROM sqlite_master WHERE type = 'view' OR sql LIKE '%virtual%' OR sql LIKE '% as %'",
  );
  const tables = column("SELECT name FROM sqlite_master WHERE type = 'table'").filter((name) => !views.includes(name));
  const missing = ["trajectory_data", "metadata"].find((name) => !tables.includes(name));
  if (missing) throw refusal(file, `it has no table ${missing}, so it is not a trajectory file of JuPedSim`);
  const [version, fps] = ["version", "fps"].map((key) =>
    Number(column(`SELECT value FROM metadata WHERE key = '${key}'`)[0]),
  );
  if (version > 3) throw refusal(file, `its version, ${version}, is newer than this Footfall reads`);
  const [points, notes] = [new Points(file), [] as string[]];
  for (const rows = database.prepare("SELECT id, frame, pos_x, pos_y FROM trajectory_data"); rows.step();) {
    const [id, frame, x, y] = rows.get().map((value) => (typeof value === "number" ? value : NaN));
    points.add([id, frame, x, y, NaN]);
  }
  const geometries = tables.includes("geometry") ? column("SELECT wkt FROM geometry LIMIT 100").map(String) : [];
  if (geometries.length > 1) notes.push("its geometry changes over time; all of its states together are used");
  const ground = geometries.length > 0 ? readWkt(geometries.join("\n"), `${file} (its geometry)`, notes) : undefined;
  return { recording: points.toRecording(fps, 1), ground, notes };
}

export function readTrajectorySqlite(sql: SqlJsStatic, bytes: Uint8Array, file: string): Trajectories {
  const database = new sql.Database(bytes);
  try {
    return read(database, file);
  } catch (error) {
    throw error instanceof InputError
      ? error
      : refusal(file, `the database cannot be read: ${error instanceof Error ? error.message : String(error)}`);
  } finally {
    database.close();
  }
}
