/** A user's system, checked and made ready for the pipeline. */
import { distance } from "fastest-levenshtein";
import { rounded } from "../../base/math/rounded.ts";
import { InputError, quote, show, suggest } from "../../base/problems.ts";
import { type Phase, PHASES } from "../../ecs/system-info.ts";
import type { System } from "../../ecs/system.ts";
import { World } from "../../ecs/world.ts";
import type { Warn } from "../options.ts";
import { Registry } from "../registry.ts";
import { wholeParameters } from "./own-params.ts";

const KEYS = [
  "id",
  "phase",
  "summary",
  "params",
  "needs",
  "replaces",
  "moves",
  "always",
  "run",
  "longestStep",
  "prepare",
  "cannotModel",
];
const MOVES = ["freely", "by cells", "either way"];

/** What a system of each phase writes, and would stop a person for good by leaving without a value. */
const WRITTEN: Partial<Record<Phase, readonly ("Intent" | "Force" | "Velocity")[]>> = {
  decide: ["Intent"],
  steer: ["Intent"],
  push: ["Force"],
  move: ["Velocity"],
};

/** Where a user's code came from, and what is done about its faults. */
export interface Author {
  warn: Warn;
  /** Calls a user's function. `what` names it. */
  call<Result>(what: () => string, work: () => Result): Result;
}

/** The first column in which someone inside has no finite value. */
function spoiltColumn(world: World, phase: Phase): string | undefined {
  const { ids, count } = world.people;
  for (const component of WRITTEN[phase] ?? []) {
    for (const [name, column] of Object.entries(world.components[component]))
      for (let k = 0; k < count; k++) if (!Number.isFinite(column[ids[k]])) return `${component}.${name}`;
  }
  return undefined;
}

function checkDeclaration(system: System, title: string, warn: Warn): void {
  const refuse = (cause: string): never => {
    throw new InputError(`${title} ${cause}`);
  };
  if (!PHASES.includes(system.phase)) refuse(`has no valid phase; choose from ${PHASES.join(", ")}`);
  if (typeof system.run !== "function") refuse(`needs a function run(world, params)`);
  for (const key of ["longestStep", "prepare", "cannotModel"] as const)
    if (system[key] && typeof system[key] !== "function")
      refuse(`needs a function as its ${quote(key)}, not ${show(Reflect.get(system, key))}`);
  if (system.needs && !(Array.isArray(system.needs) && system.needs.every((id) => typeof id === "string")))
    refuse(`needs a list of systems' ids as its "needs", not ${show(system.needs)}`);
  if (system.moves !== undefined && !MOVES.includes(system.moves))
    warn(`${title}: "moves" cannot be ${show(system.moves)}${suggest("", MOVES)}`);
  // Other keys may hold the system's own state, so only those that look like slips are warned of.
  for (const key of Object.keys(system).filter((each) => !KEYS.includes(each))) {
    const meant = KEYS.find(
      (known) => !(known in system) && distance(known.toLowerCase(), key.toLowerCase()) < known.length / 3,
    );
    if (/^(overlays?|components?|spawn)$/.test(key))
      warn(`${title} ignores ${quote(key)}, which belongs to a feature; see defineFeature`);
    else if (meant) warn(`${title} ignores ${quote(key)}; did you mean ${quote(meant)}?`);
  }
}

/** `place` counts a user's systems from 1, and names one that has no id. */
export function ownSystem(system: System, place: number, author: Author): System {
  const { warn } = author;
  const hasId = typeof system.id === "string" && system.id !== "";
  const id = hasId ? system.id : `own-${place}`;
  const title = `system ${quote(id)}`;
  checkDeclaration(system, title, warn);
  if (!hasId) warn(`a system has no "id", so it is called ${quote(id)}`);
  const { phase, summary, always, needs, replaces } = system;
  const call = <Result>(key: string, work: () => Result): Result =>
    author.call(() => `${title} failed in ${quote(key)}`, work);
  return {
    id,
    phase,
    summary: summary || "",
    always,
    needs,
    replaces: replaces && [replaces].flat(),
    params: wholeParameters(system.params, (cause) => warn(`${title}: ${cause}`)),
    moves: system.moves ?? (["decide", "steer", "push"].includes(phase) ? "freely" : undefined),
    isOwn: true,
    prepare: system.prepare && (() => call("prepare", () => system.prepare!())),
    cannotModel: system.cannotModel && ((venue) => call("cannotModel", () => system.cannotModel!(venue))),
    longestStep: system.longestStep && ((params) => call("longestStep", () => system.longestStep!(params))),
    run(world, params) {
      const result: unknown = author.call(
        () => `${title} failed at ${rounded(world.time)} s`,
        () => system.run(world, params),
      );
      if (result instanceof Promise)
        world.warn(`${title}: a step does not wait for an async "run"; load things in "prepare"`);
      const spoilt = spoiltColumn(world, phase);
      if (spoilt) world.warn(`after ${title}, someone's ${spoilt} is not a finite number, so they cannot move`);
    },
  };
}

/** Warns of the ids in a user's systems and overlays that name no system. */
export function checkIds({ systems, ownSystems, overlays }: Registry, warn: Warn): void {
  const ids = systems.map(({ id }) => id);
  const check = (title: string, verb: string, named: readonly string[] = []): void => {
    for (const id of named.filter((each) => !ids.includes(each)))
      warn(`${title} ${verb} ${show(id)}, which is not a system${suggest(typeof id === "string" ? id : "", ids)}`);
  };
  for (const { id, needs, replaces } of ownSystems) {
    check(`system ${quote(id)}`, "never runs: it needs", needs);
    check(`system ${quote(id)}`, "replaces", replaces);
  }
  for (const { id, needs } of overlays) check(`overlay ${quote(id)}`, "needs", needs);
}
