import { isError } from "../../../base/problems.ts";
/** The editor's worker: builds a draft's geometry for the view, then checks it as the command line would. */
import { infoOf, type SystemInfo } from "../../../ecs/system.ts";
import { checkRules } from "../../../level/checks/references.ts";
import type { Level } from "../../../level/file/schema.ts";
import { compileVenue } from "../../../level/venue/venue.ts";
import { emptyPlanOf, type Plan } from "../../../presentation/frame.ts";
import { checkLevel, type CheckResult } from "../../../simulation/checking/check.ts";
import { PRESETS } from "../../../simulation/presets.ts";
import { systemsWith } from "../../../simulation/schedule.ts";

export interface Models {
  presets: string[];
  systems: SystemInfo[];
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

send({ type: "models", models: { presets: Object.keys(PRESETS), systems: systemsWith().map(infoOf) } });
self.addEventListener("message", ({ data: level }: MessageEvent<Level>) => {
  send({ type: "plan", plan: planOfDraft(level) });
  send({ type: "checked", result: checkLevel(level) });
});
