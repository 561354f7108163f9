/** What is drawn of some things beyond their shapes. */
import type { Point } from "../../base/math/geometry.ts";
import type { Kind } from "../../level/contents.ts";
import type { Level } from "../../level/file/schema.ts";
import type { LevelCrowd } from "../../level/objects/crowds.ts";
import { directionOf, middleOf, normalOf, plus } from "../../level/plane.ts";
import { type Edge, pointAlong } from "../../level/venue/links.ts";
import { pointsOf, type Thing, thingsIn } from "../model/things.ts";
import { type Ink, Painter } from "./painter.ts";

export function drawRoute(painter: Painter, crowd: Thing, level: Level, colour: string): void {
  const middle = (kind: Kind, id: string): Point[] =>
    thingsIn(level).flatMap((thing) =>
      (thing.kind === kind || (kind === "exits" && thing.value.exit)) && thing.value.id === id
        ? [middleOf(pointsOf([thing]))]
        : [],
    );
  const { route = [], exits = [], seating } = crowd.value as LevelCrowd;
  const stops = [
    ...(seating === undefined ? [middleOf(pointsOf([crowd]))] : middle("seating", seating)),
    ...route.flatMap((id) => middle("waypoints", id)),
  ];
  const ink = { colour, dash: [6, 4] };
  for (const [i, stop] of stops.slice(1).entries()) painter.arrow(stops[i], stop, ink);
  for (const exit of (stops.length > 0 ? exits : []).flatMap((id) => middle("exits", id)))
    painter.arrow(stops.at(-1)!, exit, ink);
}

/** A door or a gate line. One that is one way has an arrow through it, from its left to its right. */
export function drawPassage(painter: Painter, { shapes, value }: Thing, ink: Ink, pixel: number): void {
  const edge = shapes[0].points as Edge;
  const [from, to] = [14, -14].map((pixels) => plus(pointAlong(edge, 0.5), normalOf(edge), pixels * pixel));
  painter.shapes(shapes, ink);
  if (value.oneWay) painter.arrow(from, to, { colour: ink.colour });
}

/** A part's outline, with an arrow at its front. */
export function drawFacing(painter: Painter, { shapes, slots }: Thing, ink: Ink, pixel: number): void {
  const ahead = slots[0].points as Edge;
  painter.shapes(shapes, ink);
  painter.arrow(ahead[0], plus(ahead[0], directionOf(ahead), Math.min(1, 22 * pixel)), { colour: ink.colour });
}
