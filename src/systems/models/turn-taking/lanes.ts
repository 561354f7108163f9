/** The lane in front of a contested narrow: those who wait keep it clear, and those who come out go along it. */
import { hypot } from "../../../base/math/portable.ts";
import type { World } from "../../../ecs/world.ts";
import { depthIn, narrowsOf, offsetIn } from "../../../navigation/narrows.ts";
import { ways } from "../../wayfinding/way.ts";
import { approaches } from "./approach.ts";
import { intend, isBacking, moveOutOf } from "./sidestep.ts";
import { isContested, turns, widestAt } from "./turns.ts";

/** Metres. The lane is as wide as the mouth, up to `WIDEST`. Those who wait stop `MARGIN` beside it. */
const WIDEST = 1.2;
const MARGIN = 0.24;

/** They come no closer to the mouth than this. With no room at the side, they back off to twice as far. */
const KEEP_BACK = 0.9;

/** Those who use the lane aim this far along it, for as long as twice that is free of walls. */
const AHEAD = 1;

/** For someone whose turn it is not. Returns whether that changes their intent. */
export function keepClear(world: World, person: number): boolean {
  const { Position, Body } = world.components;
  const { ahead, distance } = world.use(approaches);
  const mouth = narrowsOf(world.venue).mouths[ahead[person] - 1];
  const [x, y] = [Position.x[person], Position.y[person]];
  const radius = Math.max(Math.min(mouth.width, WIDEST), widestAt(world.use(turns), (ahead[person] - 1) ^ 1)) / 2;
  if (Math.abs(offsetIn(mouth, x, y)) > radius + Body.normal[person] + MARGIN && distance[person] > KEEP_BACK)
    return false;
  const lane = { x: mouth.x, y: mouth.y, ux: -mouth.inX, uy: -mouth.inY, radius };
  const move = moveOutOf(world, person, Body.normal[person], lane, 0);
  if (isBacking(move, lane) && -depthIn(mouth, x, y) > 2 * KEEP_BACK) move.speed = 0;
  intend(world, person, move);
  return true;
}

/** For someone who is on their way. Their route would lead round the waiting crowd, and so through the thick of it. */
export function takeLane(world: World, person: number): void {
  const { Position, Route, Intent, Body } = world.components;
  const left = world.use(approaches).left[person] - 1;
  if (left < 0 || !isContested(world.use(turns), left)) return;
  if (Route.settling[person] || world.use(ways).toVia[person] < 2 * AHEAD) return;
  const mouth = narrowsOf(world.venue).mouths[left];
  const [x, y] = [Position.x[person], Position.y[person]];
  const reach = AHEAD - depthIn(mouth, x, y);
  const [dx, dy] = [mouth.x - reach * mouth.inX - x, mouth.y - reach * mouth.inY - y];
  const [ux, uy] = [dx / hypot(dx, dy), dy / hypot(dx, dy)];
  const count = world.walls.near(x, y, Position.z[person], 2 * AHEAD + Body.least[person]);
  if (world.walls.travelAmong(count, x, y, 0.95 * Body.least[person], ux, uy, 2 * AHEAD) < 2 * AHEAD) return;
  Intent.x[person] = Route.x[person] = ux;
  Intent.y[person] = Route.y[person] = uy;
}
