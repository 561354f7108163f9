import { basename } from "node:path";
import { groundOf, readTrajectories, shareInside } from "../../formats/trajectories/reading.ts";
import type { TextChoices } from "../../formats/trajectories/text.ts";
import { Replay } from "../../simulation/replay.ts";
import { readInput } from "../files.ts";
import { readLevel } from "../installation.ts";
import { loadPlugins, type PluginFlags } from "../plugins/load.ts";
import { summaryText } from "../summary-text.ts";
import { EXIT, print, printJson, warn, warnOnce } from "../terminal.ts";
import { runToEnd } from "./run.ts";

export interface ReplayFlags extends TextChoices, PluginFlags {
  level?: string;
  json?: boolean;
}

export async function replay(file: string, flags: ReplayFlags): Promise<number> {
  const { registry } = await loadPlugins(flags);
  const trajectories = await readTrajectories(
    readInput(file),
    file,
    async () => (await import("sql.js")).default(),
    flags,
  );
  const level =
    flags.level === undefined ? groundOf(trajectories, basename(file)) : readLevel(flags.level, registry).level;
  const outside = Math.round(100 * (1 - shareInside(trajectories, level)));
  for (const note of trajectories.notes) warn(`${file}: note: ${note}`);
  if (outside > 5)
    warn(`warning: about ${outside} % of the positions lie outside the level; check their unit and origin`);
  const engine = new Replay(level, trajectories.recording, { registry, warn: warnOnce });
  await runToEnd(engine, () => {});
  if (flags.json) printJson(engine.summary());
  else print(summaryText(basename(file), engine.summary()));
  return EXIT.done;
}
