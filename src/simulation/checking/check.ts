import { rounded } from "../../base/math/rounded.ts";
import { error, type Finding, InputError, isError, type Problem } from "../../base/problems.ts";
/** The one checker. The command line, the app and the API all come through here. */
import { activeIds, type Settings, valuesOf } from "../../ecs/settings.ts";
import type { System } from "../../ecs/system.ts";
import { checkFit } from "../../level/checks/fit.ts";
import { checkRules } from "../../level/checks/references.ts";
import { checkShape } from "../../level/file/check-schema.ts";
import type { Level } from "../../level/file/schema.ts";
import { type LevelDocument, locate, readDocument } from "../../level/file/source-text.ts";
import { compileVenue, type Venue } from "../../level/venue/venue.ts";
import { type AccessFinding, auditOf } from "../../navigation/access-audit.ts";
import { body } from "../../systems/locomotion/body.ts";
import { checkModel, resolveModel } from "../model.ts";
import { systemsWith, whatCannotBeModelled } from "../schedule.ts";
import { checkReach } from "./reach.ts";

/** A level file's text or bytes, or the level as an object. */
export type LevelSource = string | Uint8Array | Level;

export interface LoadOptions {
  /** The name to use in messages. */
  file?: string;
  /** Systems of your own that the level's `model` may refer to. */
  add?: readonly System[];
}

export interface CheckResult {
  /** Square metres, or null where errors keep the geometry from being built. */
  walkableArea: number | null;
  problems: Problem[];
  /** Where the venue fails wheelchair users. It never keeps a level from running, and is empty if there are errors. */
  access: { kind: AccessFinding["kind"]; floor: string; x: number; y: number; message: string }[];
}

export interface Inspection {
  problems: Problem[];
  /** Present once the geometry could be built, even if there are errors. */
  venue?: Venue;
}

/** The width of gap that the broadest person needs. */
function neededWidth(settings: Settings): number {
  const { radius, radiusSpread, leastShare } = valuesOf(settings, body);
  const active = activeIds(settings, systemsWith());
  const canShrink = active.has("variable-body") || active.has("lattice");
  return 2 * (radius + radiusSpread) * (canShrink ? leastShare : 1);
}

function* examine(data: unknown, add: LoadOptions["add"], built: { venue?: Venue }): Generator<Finding[]> {
  const { level, findings } = checkShape(data);
  yield findings;
  if (!level) return;
  const modelFindings = Array.from(checkModel(level.model ?? {}, add), (finding) => ({
    ...finding,
    path: ["model", ...finding.path],
  }));
  yield [...checkRules(level), ...modelFindings];
  built.venue = compileVenue(level);
  yield [...checkFit(built.venue)];
  const { settings } = resolveModel(level.model, {}, add);
  yield [
    ...whatCannotBeModelled(built.venue, settings, systemsWith(add)).map((cause) =>
      error(["model"], `cannot be used: ${cause}`),
    ),
    ...checkReach(built.venue, neededWidth(settings)),
  ];
}

/** Checks in stages, and stops after the first that finds an error, since each relies on those before. */
function inspect(source: LevelSource, { file, add }: LoadOptions = {}): Inspection {
  let document: LevelDocument;
  try {
    document =
      typeof source === "string" || source instanceof Uint8Array ? readDocument(source, file) : { data: source, file };
  } catch (fault) {
    if (fault instanceof InputError) return { problems: [...fault.problems] };
    throw fault;
  }
  const built: { venue?: Venue } = {};
  const stages: Finding[][] = [];
  for (const findings of examine(document.data, add, built)) {
    stages.push(findings);
    if (findings.some(isError)) break;
  }
  return { problems: locate(document, stages.flat()), venue: built.venue };
}

/** Like `inspect`, but throws an `InputError` if the level cannot run. */
export function openVenue(source: LevelSource, options?: LoadOptions): Required<Inspection> {
  const { problems, venue } = inspect(source, options);
  if (!venue || problems.some(isError)) throw new InputError(problems);
  return { problems, venue };
}

/** Lists what is wrong with a level. It never throws for bad input. */
export function checkLevel(source: LevelSource, options?: LoadOptions): CheckResult {
  const { problems, venue } = inspect(source, options);
  const findings = venue && !problems.some(isError) ? auditOf(venue).findings : [];
  return {
    walkableArea: venue ? Math.round(venue.walkableArea * 100) / 100 : null,
    problems,
    access: findings.map(({ kind, floor, at, message }) => ({
      kind,
      floor: venue!.floors[floor].id,
      x: rounded(at[0] + venue!.origin[0]),
      y: rounded(at[1] + venue!.origin[1]),
      message,
    })),
  };
}

/** Reads and checks a level. Throws an `InputError` that lists the problems if it cannot run. */
export function loadLevel(source: LevelSource, options?: LoadOptions): Level {
  return openVenue(source, options).venue.level;
}
