import { setImmediate as nextTurn } from "node:timers/promises";
import { formatCount, formatProblem, InputError } from "../../base/problems.ts";
import { idleSwitches } from "../../ecs/settings.ts";
import { csvWriter, type FrameWriter, pedpyWriter, recorder } from "../../formats/trajectories/writing.ts";
import type { Venue } from "../../level/venue/venue.ts";
import { openVenue } from "../../simulation/checking/check.ts";
import { Engine } from "../../simulation/simulation.ts";
import { countHeads } from "../../simulation/summary/summary.ts";
import { isSameFile, OutputFile, readInput } from "../files.ts";
import { findLevel } from "../installation.ts";
import { type ModelFlags, modelFrom } from "../options.ts";
import { loadPlugins, type PluginFlags } from "../plugins/load.ts";
import { summaryText } from "../summary-text.ts";
import { EXIT, print, printJson, ProgressLine, warn, warnOnce } from "../terminal.ts";

export interface RunFlags extends ModelFlags, PluginFlags {
  seed?: number;
  duration?: number;
  trajectory?: string;
  fps: number;
  json?: boolean;
}

/** Steps to the end, pausing often enough for a signal to be heard. */
export async function runToEnd(engine: Engine, afterStep: () => void): Promise<void> {
  const progress = new ProgressLine();
  const startedAt = performance.now();
  while (!engine.done) {
    for (const pauseAt = performance.now() + 100; !engine.done && performance.now() < pauseAt; afterStep())
      engine.step();
    progress.update(() => {
      const { exited, total } = countHeads(engine.world);
      const pace = (1000 * engine.time) / (performance.now() - startedAt);
      return `${engine.time.toFixed(0)} s simulated, ${formatCount(exited)} of ${formatCount(total)} out, ${pace.toFixed(1)}× real time`;
    });
    await nextTurn();
  }
  progress.clear();
}

/** The format follows the file's name. */
async function writerFor(output: OutputFile, venue: Venue, fps: number): Promise<FrameWriter & { finish?(): void }> {
  if (!/\.(sqlite3?|db)$/i.test(output.name))
    return (/\.csv$/i.test(output.name) ? csvWriter : pedpyWriter)(fps, (text) => output.write(text));
  if (venue.level.floors.length > 1)
    warn("warning: JuPedSim's format is flat, so the floors lie on each other in it; .txt and .csv have heights");
  return (await import("../sqlite-writer.ts")).sqliteWriter(output, venue, fps);
}

export async function run(name: string, flags: RunFlags): Promise<number> {
  const file = findLevel(name);
  const { registry } = await loadPlugins(flags);
  const { venue, problems } = openVenue(readInput(file), { file, registry });
  const engine = await Engine.start(
    venue,
    { ...modelFrom(flags), seed: flags.seed, duration: flags.duration },
    { registry, warn: warnOnce },
  );
  for (const problem of problems) warn(formatProblem(problem));
  for (const line of idleSwitches(engine.settings, registry.systems)) warnOnce(line);

  if (flags.trajectory !== undefined && isSameFile(file, flags.trajectory))
    throw new InputError("--trajectory names the level itself");
  const output = flags.trajectory === undefined ? undefined : new OutputFile(flags.trajectory);

  const writer = output && (await writerFor(output, venue, flags.fps));
  const record = writer ? recorder(engine.world, flags.fps, writer) : (): void => {};
  record();
  await runToEnd(engine, record);
  writer?.finish?.();
  output?.commit();

  const summary = engine.summary();
  if (flags.json) printJson(summary);
  else {
    const own = registry.ownSystems.flatMap(({ id }) => (engine.world.isOn(id) ? id : []));
    print(summaryText(venue.level.name ?? file, summary, own));
  }
  return summary.stuck.length > 0 ? EXIT.stuck : EXIT.done;
}
