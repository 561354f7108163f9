/** The checker's problems and the access audit, each a button that goes to its place. Those that are alike fold up. */
import { areaOf } from "../../../base/math/region.ts";
import { formatCount, isError } from "../../../base/problems.ts";
import { accessComplaint, type Complaint, complaintOf, grouped } from "../../../editor/complaints.ts";
import type { Level } from "../../../level/file/schema.ts";
import { button, byId, make } from "../../../widgets/dom.ts";
import type { Checked } from "./check.worker.ts";

/** The most that are listed of one sort. */
const MOST_ALIKE = 100;

export function showProblems(
  { findings, access, deadSpace, walkableArea }: Checked,
  level: Level,
  goTo: (place: Complaint) => void,
): void {
  const row = (complaint: Complaint): HTMLElement => {
    const { kind, text, floor } = complaint;
    const where = floor === undefined ? [] : [make("span", { className: "hint" }, ` ${level.floors[floor].id}`)];
    return button(
      "",
      () => goTo(complaint),
      { className: kind },
      make("b", {}, kind),
      ...where,
      make("span", { className: "said" }, ` ${text}`),
    );
  };
  const groups = grouped([
    ...findings.map((finding) => complaintOf(level, finding)),
    ...access.map(({ message, floor, at }) => accessComplaint(message, floor, at)),
  ]);
  byId("problems", HTMLElement).replaceChildren(
    ...groups.map(([first, ...others]) => {
      const more = make(
        "details",
        {},
        make("summary", {}, `${formatCount(others.length)} more like it`),
        ...others.slice(0, MOST_ALIKE).map(row),
      );
      return make("li", {}, row(first), ...(others.length > 0 ? [more] : []));
    }),
  );
  const verdict = findings.some(isError) ? "It cannot run yet" : groups.length > 0 ? "It can run" : "No problems";
  byId("check-state", HTMLElement).textContent = walkableArea
    ? `${verdict} · ${formatCount(walkableArea)} m²`
    : verdict;
  const dead = areaOf(deadSpace.flat());
  Object.assign(byId("dead-space", HTMLElement), {
    hidden: dead === 0,
    textContent: `${formatCount(dead)} m² with no way out`,
  });
}
