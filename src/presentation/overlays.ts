import { log } from "../base/math/portable.ts";
/** Drawings of what the systems see and decide. They read the world and change nothing that a step reads. */
import { MOST_SEEN } from "../ecs/components.ts";
import { valuesOf } from "../ecs/settings.ts";
import { type Drawing, INK, SCALE_INK, Sketch } from "../ecs/sketch.ts";
import type { World } from "../ecs/world.ts";
import { heightAt } from "../level/venue/venue.ts";
import { auditOf } from "../navigation/access-audit.ts";
import { atlasOf } from "../navigation/atlas.ts";
import { CELL_SIZE, UNREACHED } from "../navigation/cells.ts";
import { coordinateOf, SPACING } from "../navigation/grid.ts";
import { drawHeat } from "../systems/measurement/heat-drawing.ts";
import { type HeatKind, heatOf } from "../systems/measurement/heat.ts";
import { drawTracks } from "../systems/measurement/tracks.ts";
import { fieldPotential, fopf, orderOf } from "../systems/models/fields/fopf.ts";
import { heuristic } from "../systems/models/heuristic/heuristic.ts";
import { scan, steering } from "../systems/models/heuristic/scan.ts";
import { lattice } from "../systems/models/pheromone/lattice.ts";
import { pheromoneGrid } from "../systems/models/pheromone/pheromone-grid.ts";
import { potential } from "../systems/models/pheromone/potential.ts";
import { outlook } from "../systems/perception/outlook.ts";
import { perception } from "../systems/perception/perception.ts";
import { routes } from "../systems/wayfinding/routes.ts";

/** Beyond this many, cells and fields are left out, to keep frames small. */
const MOST_CELLS = 60_000;
const MOST_FIELDS = 60;

export interface OverlayInfo {
  label: string;
  /** What its marks mean. */
  key: string;
  /** It shows nothing unless one of these systems is on, if there are any. */
  needs: readonly string[];
  /** It shows one person's view. */
  isPersonal?: boolean;
}

/** How far one can see from a person in each direction. */
function sightFrom(
  { walls, components: { Position } }: World,
  person: number,
  range: number,
): (ux: number, uy: number) => number {
  const [x, y] = [Position.x[person], Position.y[person]];
  const near = Array.from(walls.found.subarray(0, walls.near(x, y, Position.z[person], range)));
  return (ux, uy) =>
    range *
    Math.min(
      1,
      ...near.map((s) => walls.crossing(s, x, y, x + range * ux, y + range * uy)).filter((share) => share >= 0),
    );
}

function drawSight(world: World, sketch: Sketch, person: number): void {
  const { Position, Sight } = world.components;
  const [x, y, z] = [Position.x[person], Position.y[person], Position.z[person]];
  const { range } = valuesOf(world.settings, perception);
  sketch.circle(x, y, z, range, INK.plain, sightFrom(world, person, range));
  for (const other of Sight.ids.subarray(person * MOST_SEEN, person * MOST_SEEN + Sight.count[person])) {
    sketch.line(x, y, Position.x[other], Position.y[other], z, INK.other, Position.z[other]);
  }
}

function drawRays(world: World, sketch: Sketch, person: number): void {
  const { Position, Intent } = world.components;
  const [x, y, z] = [Position.x[person], Position.y[person], Position.z[person]];
  if (world.use(steering).speed[person] === 0) return;
  const eyes = world.use(scan).follow(valuesOf(world.settings, heuristic));
  eyes.look(person);
  for (const [dx, dy] of eyes.rays(Intent.radius[person])) sketch.line(x, y, x + dx, y + dy, z, INK.plain);
  sketch.line(
    x,
    y,
    x + Intent.x[person] * Intent.speed[person],
    y + Intent.y[person] * Intent.speed[person],
    z,
    INK.chosen,
  );
}

function drawRectangles(world: World, sketch: Sketch, person: number): void {
  const { Position, Route } = world.components;
  const { outlookStart: near, outlookLength, outlookWidth } = valuesOf(world.settings, perception);
  const [ux, uy] = [Route.x[person], Route.y[person]];
  const corner = (ahead: number, left: number): number[] => [
    Position.x[person] + ahead * ux - left * uy,
    Position.y[person] + ahead * uy + left * ux,
  ];
  for (const side of [-1, 0, 1]) {
    const [right, left, far] = [(side - 0.47) * outlookWidth, (side + 0.47) * outlookWidth, near + outlookLength];
    sketch.outline(
      [corner(near, right), corner(far, right), corner(far, left), corner(near, left)],
      Position.z[person],
      world.use(outlook).side[person] === side ? INK.chosen : INK.faint,
    );
  }
}

function drawFields(world: World, sketch: Sketch): void {
  const { Position, Disability } = world.components;
  const rules = valuesOf(world.settings, fopf);
  const { ids, count } = world.having("Disability");
  for (const source of ids.subarray(0, Math.min(count, MOST_FIELDS))) {
    const sight = rules.bySight ? sightFrom(world, source, rules.outerRadius) : undefined;
    let level = 0.75;
    for (let radius = rules.innerRadius; level > 0; radius += 0.02) {
      if (fieldPotential(orderOf(rules, Disability.type[source]), rules.innerRadius, rules.outerRadius, radius) > level)
        continue;
      sketch.circle(Position.x[source], Position.y[source], Position.z[source], radius, SCALE_INK + 1 - level, sight);
      level -= 0.25;
    }
  }
}

function drawGroups(world: World, sketch: Sketch): void {
  const { Position, Party, Leader } = world.components;
  const { ids, count } = world.having("Leader");
  for (const leader of ids.subarray(0, count)) {
    const [x, y, z] = [Position.x[leader], Position.y[leader], Position.z[leader]];
    sketch.circle(x, y, z, Leader.radius[leader], INK.plain);
    for (let member = Party.next[leader]; member > 0; member = Party.next[member]) {
      if (world.isInside(member))
        sketch.line(x, y, Position.x[member], Position.y[member], z, INK.chosen, Position.z[member]);
    }
  }
}

/** Colours cells by a value, from the least to the greatest. Cells whose value is NaN stay bare. */
function drawCells(world: World, sketch: Sketch, valueOf: (cell: number) => number): void {
  const { cells } = world.use(pheromoneGrid);
  const values = Float32Array.from(cells.x, (_, cell) => valueOf(cell));
  const most = values.reduce((greatest, value) => (value > greatest ? value : greatest), 1e-9);
  for (let cell = 0; cell < cells.count && sketch.patches.length < 5 * MOST_CELLS; cell++) {
    if (values[cell] >= 0)
      sketch.patch(cells.x[cell], cells.y[cell], cells.z[cell], CELL_SIZE, SCALE_INK + values[cell] / most);
  }
}

function drawPheromone(world: World, sketch: Sketch): void {
  const { byGoal } = world.use(pheromoneGrid);
  drawCells(world, sketch, (cell) => byGoal.reduce((sum, trail) => sum + (trail?.[cell] ?? 0), 0) || NaN);
}

function drawPotential(world: World, sketch: Sketch, person: number): void {
  const { Route } = world.components;
  const { atlas, layout } = world.use(routes);
  if (Route.goal[person] < 0) return;
  const toGoal = atlas.cells.wavefront(layout.way(Route.goal[person], Route.profile[person]));
  const rules = valuesOf(world.settings, lattice);
  drawCells(world, sketch, (cell) =>
    toGoal[cell] === UNREACHED ? NaN : log(1 + potential(rules, toGoal[cell], atlas.cells.brushfire()[cell])),
  );
}

function drawAccess({ venue }: World, sketch: Sketch): void {
  const { barred, gaps, findings } = auditOf(venue);
  for (const [index, floor] of venue.floors.entries()) {
    atlasOf(venue).grid.eachNode(index, -Infinity, -Infinity, Infinity, Infinity, (node, column, row) => {
      const [x, y] = [coordinateOf(column), coordinateOf(row)];
      if (barred[node] && sketch.patches.length < 5 * MOST_CELLS)
        sketch.patch(x, y, heightAt(floor, x, y), SPACING, barred[node] === 1 ? INK.chosen : INK.plain);
    });
  }
  for (const { from, to, z } of gaps) sketch.line(...from, ...to, z, INK.chosen);
  for (const { kind, floor, at } of findings) {
    if (!kind.startsWith("cannot"))
      sketch.circle(...at, heightAt(venue.floors[floor], ...at), kind === "gap" ? 0.25 : 0.6, INK.chosen);
  }
}

function heatMap(kind: HeatKind): (world: World, sketch: Sketch) => void {
  return (world, sketch) => drawHeat(sketch, heatOf(world), kind, world.venue.origin);
}

export const OVERLAYS: Record<string, OverlayInfo & { draw(world: World, sketch: Sketch, person: number): void }> = {
  jam: {
    label: "Congestion map",
    key: "Time that people have spent below a quarter of their wanted speed.",
    needs: [],
    draw: heatMap("jam"),
  },
  peak: {
    label: "Peak density map",
    key: "The highest density that anyone has met within a metre.",
    needs: [],
    draw: heatMap("peak"),
  },
  use: { label: "Use map", key: "Time that people have spent on each spot.", needs: [], draw: heatMap("use") },
  trails: { label: "Trails", key: "Where people have just been.", needs: [], draw: drawTracks },
  access: {
    label: "Access audit",
    key: "Wheelchair users cannot leave orange areas or reach blue ones. Rings mark gaps, ramps and lifts that miss the ADA sizes.",
    needs: [],
    draw: drawAccess,
  },
  sight: {
    label: "Sight",
    key: "The field of view, and a line to each person seen.",
    needs: ["perception"],
    isPersonal: true,
    draw: drawSight,
  },
  rays: {
    label: "Candidate rays",
    key: "How far each direction is free; in orange, one second of the velocity chosen.",
    needs: ["heuristic"],
    isPersonal: true,
    draw: drawRays,
  },
  investigation: {
    label: "Investigation",
    key: "The three rectangles; in orange, the one chosen.",
    needs: ["investigation"],
    isPersonal: true,
    draw: drawRectangles,
  },
  fields: {
    label: "Field rings",
    key: "Where each field's potential is 0.75, 0.5 and 0.25, from dark to light.",
    needs: ["fopf"],
    draw: drawFields,
  },
  groups: {
    label: "Group links",
    key: "Each group's radius, and a line from its leader to each follower.",
    needs: ["groups"],
    draw: drawGroups,
  },
  pheromone: {
    label: "Pheromone",
    key: "All trails together, from the faintest (dark) to the strongest (light).",
    needs: ["pheromone", "lattice"],
    draw: drawPheromone,
  },
  potential: {
    label: "Potential",
    key: "The potential towards this person's goal, from low (dark) to high (light).",
    needs: ["lattice"],
    isPersonal: true,
    draw: drawPotential,
  },
};

/** Draws an overlay. If `wanted` is not inside, someone from the middle of the crowd stands in. */
export function drawOverlay(world: World, id: string, wanted: number): Drawing {
  const overlay = OVERLAYS[id];
  const sketch = new Sketch();
  const { ids, count } = world.people;
  const { Position, Body } = world.components;
  const isShown = overlay.needs.length === 0 || (count > 0 && overlay.needs.some((system) => world.isOn(system)));
  const focus = !isShown || !overlay.isPersonal ? 0 : wanted > 0 && world.isInside(wanted) ? wanted : ids[count >> 1];
  if (isShown) overlay.draw(world, sketch, focus);
  if (focus > 0) sketch.circle(Position.x[focus], Position.y[focus], Position.z[focus], Body.radius[focus], INK.chosen);
  return sketch.toDrawing(focus);
}
