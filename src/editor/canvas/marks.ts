/** What is drawn of some things beyond their shapes. */
import type { Point } from "../../base/math/geometry.ts";
import type { Kind } from "../../level/contents.ts";
import type { Level } from "../../level/file/schema.ts";
import type { LevelCrowd } from "../../level/objects/crowds.ts";
import { type Edge, pointAlong } from "../../level/venue/links.ts";
import { middleOf, normalOf, plus } from "../model/plane.ts";
import { pointsOf, type Thing, thingsIn } from "../model/things.ts";
import { Painter } from "./painter.ts";

export function drawRoute(painter: Painter, crowd: Thing, level: Level, colour: string): void {
  const middle = (kind: Kind, id: string): Point[] =>
    thingsIn(level).flatMap((thing) =>
      thing.kind === kind && thing.value.id === id ? [middleOf(pointsOf([thing]))] : [],
    );
  const { route = [], exits = [] } = crowd.value as LevelCrowd;
  const stops = [middleOf(pointsOf([crowd])), ...route.flatMap((id) => middle("waypoints", id))];
  const ink = { colour, dash: [6, 4] };
  for (const [i, stop] of stops.slice(1).entries()) painter.arrow(stops[i], stop, ink);
  for (const exit of exits.flatMap((id) => middle("exits", id))) painter.arrow(stops.at(-1)!, exit, ink);
}

/** An arrow through a door, from its left to its right. */
export function drawOneWay(painter: Painter, door: Thing, colour: string, pixel: number): void {
  const edge = door.parts[0].points as Edge;
  const [from, to] = [14, -14].map((pixels) => plus(pointAlong(edge, 0.5), normalOf(edge), pixels * pixel));
  painter.arrow(from, to, { colour });
}
