import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { footfall, scratch } from "./files.ts";
import { box, doorOf, scene } from "./scenes.ts";

/** A name that a shell, a spreadsheet and a page would each act on. */
export const HOSTILE = `=1+1 <script> a'; b $(touch pwned) "`;

export const fewAtDoor = (width) =>
  scene({ walls: doorOf(width), crowds: [{ id: "a", area: box(2, 1, 5, 5), count: 6 }] });

/** A sweep of 2 levels × 2 × 2 settings × 2 seeds, in a folder with an awkward name. */
export function smallSweep(rest = {}) {
  const folder = join(scratch(), HOSTILE);
  mkdirSync(folder);
  const levels = [`${HOSTILE}.level.json`, "wide.level.json"];
  levels.forEach((name, i) => writeFileSync(join(folder, name), JSON.stringify(fewAtDoor(0.8 + i))));
  const file = join(folder, "doors.sweep.json");
  const vary = { prediction: [true, false], "heuristic.horizon": [3, 5] };
  writeFileSync(file, JSON.stringify({ version: 1, levels, vary, seeds: 2, ...rest }, null, 1));
  const merged = (...names) => {
    const { status, stderr } = footfall(
      "sweep",
      "merge",
      ...names.map((name) => join(folder, name)),
      "--out",
      join(folder, "all.json"),
    );
    return status === 0 ? readFileSync(join(folder, "all.json"), "utf8") : stderr;
  };
  return {
    folder,
    file,
    merged,
    sweep: (out, ...flags) => footfall("sweep", file, "--out", join(folder, out), "--workers", 1, ...flags),
  };
}
