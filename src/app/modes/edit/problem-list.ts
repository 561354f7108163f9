/** The checker's problems and the access audit, each a button that goes to its place. */
import type { Point } from "../../../base/math/geometry.ts";
import { formatCount, isError } from "../../../base/problems.ts";
import { floorIndex, type Thing, thingAt, thingsIn } from "../../../editor/model/things.ts";
import type { Level } from "../../../level/file/schema.ts";
import type { CheckResult } from "../../../simulation/checking/check.ts";
import { button, byId, make } from "../../../widgets/dom.ts";

export interface Place {
  floor: number;
  thing?: Thing;
  at?: Point;
}

function placeOfProblem(level: Level, { path, message }: CheckResult["problems"][number]): Place | undefined {
  const thing = thingAt(level, path);
  const point = / at \((-?[\d.]+), (-?[\d.]+)\)/.exec(message);
  if (!thing) return path[0] === "floors" && path.length > 1 ? { floor: Number(path[1]) } : undefined;
  return {
    floor: thing.floors[path.includes("to") && thing.kind === "links" ? 1 : 0],
    thing,
    at: point ? [Number(point[1]), Number(point[2])] : undefined,
  };
}

function placeOfFinding(level: Level, { floor, x, y }: CheckResult["access"][number]): Place {
  const link = thingsIn(level).find(({ kind, value }) => kind === "links" && value.id === floor);
  return { floor: link?.floors[0] ?? floorIndex(level, floor), thing: link, at: [x, y] };
}

export function showProblems(
  { problems, access, walkableArea }: CheckResult,
  level: Level,
  goTo: (place?: Place) => void,
): void {
  const row = (kind: string, message: string, place?: Place): HTMLElement =>
    make(
      "li",
      {},
      button("", () => goTo(place), { className: kind }, make("b", {}, kind), ` ${message}`),
    );
  byId("problems", HTMLElement).replaceChildren(
    ...problems.map((problem) => row(problem.severity, problem.message, placeOfProblem(level, problem))),
    ...access.map((finding) => row("access", finding.message, placeOfFinding(level, finding))),
  );
  const verdict = problems.some(isError)
    ? "It cannot run yet"
    : problems.length + access.length > 0
      ? "It can run"
      : "No problems";
  byId("check-state", HTMLElement).textContent = walkableArea
    ? `${verdict} · ${formatCount(walkableArea)} m²`
    : verdict;
}
