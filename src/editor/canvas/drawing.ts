import type { Point } from "../../base/math/geometry.ts";
import { boundsOf } from "../../base/math/region.ts";
import { headCount, type Level, type LevelCrowd } from "../../level/file/schema.ts";
/** The level as lines over the 3D view: the grid, the ghosts of other floors, this floor's things, and the tool's guide. */
import { pointAlong, type Edge } from "../../level/venue/links.ts";
import type { Edit } from "../model/edits.ts";
import { middleOf, normalOf, plus } from "../model/plane.ts";
import { type Kind, nameOf, type Part, pointsOf, type Thing, thingsIn, thingsOn } from "../model/things.ts";
import type { Guide } from "../tools/tool.ts";
import type { Ink, Painter } from "./painter.ts";

const ACTIVE = "#d94f00";
const FAULT = "#b3261e";

export const INKS: Record<Kind, Ink> = {
  walkable: { colour: "#3d4550", width: 1 },
  obstacles: { colour: "#59616b", width: 1, fill: 0.1 },
  walls: { colour: "#3d4550" },
  areas: { colour: "#2f5fb8", dash: [5, 4] },
  crowds: { colour: "#8a3f9e", fill: 0.1 },
  waypoints: { colour: "#8f5400", fill: 0.15 },
  refuges: { colour: "#2f5fb8", fill: 0.1 },
  exits: { colour: "#0e7a5a", fill: 0.25 },
  links: { colour: "#1f6f8f", fill: 0.12 },
  lifts: { colour: "#1f6f8f", fill: 0.12 },
  lines: { colour: "#2f5fb8", width: 2, dash: [5, 4] },
  doors: { colour: "#0e7a5a", width: 4 },
};

export interface Sheet extends Edit {
  floor: number;
  ghosts: number[];
  isPlan: boolean;
  guide: Guide;
  /** The keys of the things that have errors. */
  faulty: ReadonlySet<string>;
  /** The place of the problem that was clicked. */
  pin?: Point;
}

/** Lines a round number of metres apart, no closer than 18 pixels, with every fifth stronger. */
function drawGrid(painter: Painter): void {
  const { lens } = painter;
  const centre = lens.toPlane([lens.width / 2, lens.height / 2]);
  if (!centre) return;
  const step = [1, 5, 25, 125, 625].find((metres) => metres > 14 * lens.scaleAt()) ?? 3125;
  const count = Math.ceil((0.7 * Math.max(lens.width, lens.height) * lens.scaleAt()) / step);
  const [column, row] = centre.map((value) => Math.round(value / step));
  for (let i = -count; i <= count; i++) {
    const lines: [number, Part["points"]][] = [
      [column + i, [-count, count].map((end) => [(column + i) * step, (row + end) * step])],
      [row + i, [-count, count].map((end) => [(column + end) * step, (row + i) * step])],
    ];
    for (const [index, points] of lines)
      painter.shapes([{ points, form: "line" }], { colour: index % 5 ? "#1d232b10" : "#1d232b24", width: 1 });
  }
}

function drawRoute(painter: Painter, level: Level, crowd: Thing): void {
  const middle = (kind: Kind, id: string): Point[] =>
    thingsIn(level).flatMap((thing) =>
      thing.kind === kind && thing.value.id === id ? [middleOf(pointsOf([thing]))] : [],
    );
  const { route = [], exits = [] } = crowd.value as LevelCrowd;
  const stops = [middleOf(pointsOf([crowd])), ...route.flatMap((id) => middle("waypoints", id))];
  const ink = { colour: INKS.crowds.colour, dash: [6, 4] };
  for (const [i, stop] of stops.slice(1).entries()) painter.arrow(stops[i], stop, ink);
  for (const exit of exits.flatMap((id) => middle("exits", id))) painter.arrow(stops.at(-1)!, exit, ink);
}

function drawThing(painter: Painter, thing: Thing, pixel: number, colour = INKS[thing.kind].colour): void {
  const { kind, value, parts, shapes } = thing;
  const ink = { ...INKS[kind], colour };
  if (kind === "walls") ink.width = Math.max(2, Number(value.thickness ?? 0.2) / pixel);
  painter.shapes(shapes, ink);
  if (kind === "lifts") painter.shapes([parts[1]], INKS.doors);
  if (kind === "links") painter.arrow(middleOf(parts[0].points), middleOf(parts[1].points), ink);
  if (kind !== "doors" || !value.oneWay) return;
  const edge = parts[0].points as Edge;
  const [from, to] = [14, -14].map((pixels) => plus(pointAlong(edge, 0.5), normalOf(edge), pixels * pixel));
  painter.arrow(from, to, { colour });
}

/** A name shows where there is room for it. The 3D view names exits and refuges. */
function drawName(painter: Painter, thing: Thing, pixel: number): void {
  if (!["crowds", "waypoints", "areas", "links", "lifts"].includes(thing.kind)) return;
  const points = pointsOf([thing]);
  const text = thing.kind === "crowds" ? `${nameOf(thing)} · ${headCount(thing.value as LevelCrowd)}` : nameOf(thing);
  const { minX, minY, maxX, maxY } = boundsOf([points]);
  if (Math.max(maxX - minX, maxY - minY) > 5 * Math.min(text.length, 20) * pixel)
    painter.label(middleOf(points), text, INKS[thing.kind].colour, "#ffffffd9");
}

function drawGuide(painter: Painter, { shapes, labels, handles = [], cursor }: Guide): void {
  painter.shapes(shapes, { colour: ACTIVE, width: 2.5, fill: 0.1 });
  for (const { at, form } of handles)
    painter.mark(
      at,
      form === "corner" ? "square" : "round",
      form === "turn" ? 5.5 : 3.5,
      ACTIVE,
      form === "turn" ? ACTIVE : "#fff",
    );
  if (cursor)
    painter.mark(
      cursor.at,
      cursor.to === "corner" ? "square" : "round",
      cursor.to === "corner" || cursor.to === "edge" ? 5 : 2.5,
      ACTIVE,
      "#0000",
    );
  for (const { at, text } of labels) painter.label(at, text, "#fff", "#1d232be6", -16);
}

export function drawSheet(
  painter: Painter,
  { level, selection, floor, ghosts, isPlan, guide, faulty, pin }: Sheet,
): void {
  const pixel = painter.lens.scaleAt();
  drawGrid(painter);
  const ghosted = ghosts.flatMap((ghost) => thingsOn(level, ghost)).filter(({ path }) => path[0] === "floors");
  painter.shapes(
    ghosted.flatMap(({ shapes }) => shapes),
    { colour: "#5a6472aa", width: 1, dash: [4, 4] },
  );
  const things = thingsOn(level, floor);
  const keys = new Set(selection);
  const selected = things.filter(({ key }) => keys.has(key));
  for (const thing of things) {
    // In 3D, the foot of a wall would be drawn across its face.
    if (faulty.has(thing.key)) drawThing(painter, thing, pixel, FAULT);
    else if (isPlan || thing.kind !== "walls") drawThing(painter, thing, pixel);
  }
  for (const thing of selected) {
    drawThing(painter, thing, pixel, ACTIVE);
    if (thing.kind === "crowds") drawRoute(painter, level, thing);
  }
  for (const thing of things) drawName(painter, thing, pixel);
  if (pin) painter.mark(pin, "round", 14, FAULT, "#b3261e22");
  drawGuide(painter, guide);
}
