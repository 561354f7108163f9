import { InputError, type Problem } from "../../../base/problems.ts";
/** The worker's entry point: takes requests in order, and works between them. */
import { infoOf } from "../../../ecs/system.ts";
import { readDraft } from "../../../level/file/format.ts";
import { planOf } from "../../../presentation/frame.ts";
import { OVERLAYS } from "../../../presentation/overlays.ts";
import { openVenue } from "../../../simulation/checking/check.ts";
import { PRESETS } from "../../../simulation/presets.ts";
import { Replay } from "../../../simulation/replay.ts";
import { Engine } from "../../../simulation/simulation.ts";
import { heatOf } from "../../../systems/measurement/heat.ts";
import type { Setup } from "../../shell/open-level.ts";
import type { Reply, Request, View } from "./protocol.ts";
import { Runner } from "./runner.ts";

let runner: Runner | undefined;
let speed = 0;
let view: View = { overlay: "", person: 0, needsDensity: false };
let timer: ReturnType<typeof setTimeout> | undefined;
let inbox = Promise.resolve();

function send(reply: Reply, transfer: Transferable[] = []): void {
  self.postMessage(reply, { transfer });
}

async function engineFor({
  file: { name, content },
  seed,
  model,
  replay,
}: Setup): Promise<{ engine: Engine; problems: Problem[] }> {
  if (replay) {
    const problems = replay.notes.map((message): Problem => ({
      severity: "warning",
      file: replay.name,
      message,
      path: [],
    }));
    return { engine: new Replay(readDraft(content, name), replay.recording), problems };
  }
  const { venue, problems } = openVenue(content, { file: name });
  return { engine: await Engine.start(venue, { ...model, seed }), problems };
}

async function start(setup: Setup): Promise<void> {
  const { engine, problems } = await engineFor(setup);
  const { venue } = engine.world;
  runner?.engine.dispose();
  runner = new Runner(engine, send);
  runner.setSpeed(speed);
  runner.setView({ ...view, person: 0 });
  send({
    type: "started",
    setup,
    name: venue.level.name ?? setup.file.name,
    description: setup.replay ? `A replay of ${setup.replay.name}.` : (venue.level.description ?? ""),
    warnings: problems,
    plan: planOf(engine.world),
    systems: engine.pipeline.systems.map(infoOf),
    presets: Object.entries(PRESETS).map(([id, { summary }]) => ({ id, summary })),
    preset: engine.preset,
    overlays: Object.fromEntries(
      Object.entries(OVERLAYS).map(([id, { label, key, needs, isPersonal }]) => [
        id,
        { label, key, needs, isPersonal },
      ]),
    ),
    settings: engine.settings,
  });
}

async function obey(request: Request): Promise<void> {
  if (request.type === "start") await start(request.setup);
  else if (request.type === "pace") {
    speed = request.speed;
    runner?.setSpeed(speed);
  } else if (request.type === "step") runner?.step();
  else if (request.type === "seek") runner?.seek(request.time);
  else if (request.type === "heat") send({ type: "heat", cells: runner ? heatOf(runner.engine.world) : [] });
  else if (request.type === "checkpoint") {
    if (runner) send({ type: "checkpoint", checkpoint: runner.engine.checkpoint() });
  } else if (request.type === "advance") runner?.advance(request.time);
  else if (request.type === "view") {
    view = request.view;
    runner?.setView(view);
  } else if (request.type === "shown") runner?.pageIsReady(request.spare);
  else runner?.act(request);
}

// A timer waits at least 4 ms, which a message does not.
const soon = new MessageChannel();
let isWakePosted = false;
soon.port1.addEventListener("message", () => {
  isWakePosted = false;
  work();
});
soon.port1.start();

function work(): void {
  if (isWakePosted) return;
  clearTimeout(timer);
  const wait = runner?.work() ?? Infinity;
  if (wait <= 0) {
    isWakePosted = true;
    soon.port2.postMessage(null);
  } else if (wait < Infinity) timer = setTimeout(work, wait);
}

function report(error: unknown, request?: Request): void {
  const setup = request?.type === "start" ? request.setup : undefined;
  if (error instanceof InputError)
    send({ type: "refused", message: error.message, settings: runner?.engine.settings, setup });
  else reportError(error);
}

self.addEventListener("message", ({ data }: MessageEvent<Request>) => {
  inbox = inbox
    .then(() => obey(data))
    .catch((error: unknown) => report(error, data))
    .then(work)
    .catch(report);
});
