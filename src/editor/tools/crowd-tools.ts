/** The tools that put people in, and give them routes. */
import { type Ring, signedArea } from "../../base/math/region.ts";
import { setIn } from "../../base/paths.ts";
import { type Edit, freeId } from "../model/edits.ts";
import { AREA_HINT, pen, put } from "./making.ts";
import type { Editing, ToolInfo } from "./tool.ts";

/** People per m² in a new crowd, and the most in one. */
const NEW_CROWD = { density: 0.7, most: 500 };

/** With one crowd selected, the waypoint goes on its route, and it stays selected for the next. */
function addWaypoint(editing: Editing, polygon: Ring): Edit {
  const { selected, level, state } = editing.document;
  const id = freeId(level, "waypoint");
  const edit = put(editing, "waypoints", { id, polygon });
  if (selected.length !== 1 || selected[0].kind !== "crowds") return edit;
  const [{ path, value }] = selected;
  return {
    level: setIn(edit.level, [...path, "route"], [...((value.route ?? []) as string[]), id]),
    selection: state.selection,
  };
}

function addCrowd(editing: Editing, area: Ring): Edit {
  const count = Math.min(NEW_CROWD.most, Math.ceil(NEW_CROWD.density * Math.abs(signedArea(area))));
  return put(editing, "crowds", { id: freeId(editing.document.level, "crowd"), area, count });
}

export const CROWD_TOOLS: Record<string, ToolInfo> = {
  crowd: { label: "Crowd", key: "C", hint: `${AREA_HINT} People start in it.`, create: pen("ring", addCrowd) },
  people: {
    label: "People",
    hint: "Click where each person starts, and press Enter.",
    create: pen("dots", (editing, positions) =>
      put(editing, "crowds", { id: freeId(editing.document.level, "crowd"), positions }),
    ),
  },
};

export const WAYPOINT_TOOLS: Record<string, ToolInfo> = {
  waypoint: {
    label: "Waypoint",
    key: "Y",
    hint: `${AREA_HINT} It joins the route of the crowd that is selected.`,
    create: pen("ring", addWaypoint),
  },
};
