import { isError } from "../../../base/problems.ts";
import type { PagePlugin } from "../../../formats/page-plugins.ts";
import { checkRules } from "../../../level/checks/rules.ts";
import type { Level } from "../../../level/file/schema.ts";
import { compileVenue } from "../../../level/venue/venue.ts";
import { emptyPlanOf, type Plan } from "../../../presentation/frame.ts";
import { type CheckResult, checkSource } from "../../../simulation/checking/check.ts";
import { type Models, modelsOf } from "../../../simulation/model.ts";
import { BUILT_IN } from "../../../simulation/registry.ts";
import { registryFor } from "../../workers/load-plugins.ts";

/** The editor's worker: builds a draft's geometry for the view, then checks it as the command line would. */

export interface CheckRequest {
  level: Level;
  plugins: PagePlugin[];
}

export type CheckerReply =
  | { type: "models"; models: Models }
  | { type: "plan"; plan: Plan }
  | { type: "checked"; result: CheckResult };

function send(reply: CheckerReply): void {
  self.postMessage(reply);
}

/** The whole level if it can be built, or else its floors alone, or else nothing. */
function planOfDraft(level: Level): Plan {
  const { version, floors } = level;
  const bare: Level = { version, floors: [{ id: "ground", walkable: [] }] };
  const buildable = [level, { version, floors }].find((each) => ![...checkRules(each)].some(isError));
  return emptyPlanOf(compileVenue(buildable ?? bare));
}

let hasSentModels = false;

async function check({ level, plugins }: CheckRequest): Promise<void> {
  // A plugin that fails is reported where the level is run, and should not keep anyone from drawing.
  const registry = await registryFor(plugins).catch(() => BUILT_IN);
  if (!hasSentModels) send({ type: "models", models: modelsOf(registry) });
  hasSentModels = true;
  send({ type: "plan", plan: planOfDraft(level) });
  send({ type: "checked", result: checkSource(level, { registry }) });
}

self.addEventListener("message", ({ data }: MessageEvent<CheckRequest>) => void check(data).catch(reportError));
