import { hypot } from "../../base/math/portable.ts";
import { closestPoint, contains } from "../../base/math/region.ts";
import { defineSystem, type System } from "../../ecs/system.ts";
import type { World } from "../../ecs/world.ts";
import { heightAt } from "../../level/venue/floor.ts";
import { departures } from "../measurement/tallies.ts";
import type { Recording } from "./recording.ts";

/** Someone last seen within this many metres of an exit left by it. */
const EXIT_REACH = 1;
/** How far a floor may be above a recorded height, and the share of a step by which a heading follows it. */
const ABOVE = 0.3;
const TURN = 0.4;

/** The highest floor under a recorded height. Without one, the floor nearest in height to where the person was. */
function floorAt({ venue, components: { Position } }: World, person: number, x: number, y: number, z: number): number {
  let [best, least] = [Position.floor[person], Infinity];
  for (const [index, floor] of venue.floors.length > 1 ? venue.floors.entries() : []) {
    if (!contains(floor.outline, x, y)) continue;
    const rise = heightAt(floor, x, y) - (Number.isNaN(z) ? Position.z[person] : z);
    const cost = Math.abs(rise) + (rise > ABOVE && !Number.isNaN(z) ? 100 : 0);
    if (cost < least) [best, least] = [index, cost];
  }
  return best;
}

function place(world: World, { starts, frames, x: xs, y: ys, z: zs }: Recording, person: number, frame: number): void {
  const { Position, Footing, Velocity, Body, Intent, Schedule } = world.components;
  let [at, next] = [starts[person - 1], starts[person] - 1];
  while (next - at > 1) {
    const middle = (at + next) >> 1;
    if (frames[middle] <= frame) at = middle;
    else next = middle;
  }
  // Past a person's last point they keep going, for less than a frame.
  const share = next > at ? (frame - frames[at]) / (frames[next] - frames[at]) : 0;
  const [x, y, z] = [xs, ys, zs].map(
    (values, axis) => values[at] + share * (values[next] - values[at]) - (world.venue.origin[axis] ?? 0),
  );
  const isNew = !world.isInside(person);
  Position.floor[person] = floorAt(world, person, x, y, z);
  Position.x[person] = Footing.x[person] = x;
  Position.y[person] = Footing.y[person] = y;
  Position.z[person] = heightAt(world.venue.floors[Position.floor[person]], x, y);
  if (isNew) {
    [Position.lastX[person], Position.lastY[person], Position.lastZ[person]] = [x, y, Position.z[person]];
    Body.radius[person] = Body.core[person] = Intent.radius[person] = Body.normal[person];
    world.setInside(person, true);
    Schedule.enteredAt[person] = world.steps === 0 && frame === 0 ? 0 : world.time + world.step;
  }
  Velocity.x[person] = (x - Position.lastX[person]) / world.step;
  Velocity.y[person] = (y - Position.lastY[person]) / world.step;
  const [east, north] = [
    Body.headingX[person] + TURN * Velocity.x[person],
    Body.headingY[person] + TURN * Velocity.y[person],
  ];
  Body.headingX[person] = east / (hypot(east, north) || 1);
  Body.headingY[person] = north / (hypot(east, north) || 1);
}

function takeOut(world: World, person: number, time: number, isCutShort: boolean): void {
  const { Position, Schedule, Route } = world.components;
  const tally = world.use(departures);
  const away = world.venue.exits.map(({ region, floor }) =>
    floor === Position.floor[person]
      ? closestPoint(region, Position.x[person], Position.y[person], { x: 0, y: 0 })
      : Infinity,
  );
  const exit = Math.min(...away) <= EXIT_REACH ? away.indexOf(Math.min(...away)) : -1;
  if (exit < 0 && isCutShort) return;
  Schedule.leftAt[person] = time;
  Route.exit[person] = exit;
  tally.total++;
  if (exit >= 0) [tally.count[exit], tally.lastAt[exit]] = [tally.count[exit] + 1, time];
  world.setInside(person, false);
}

/** Puts everyone where a recording has them at a time. Those in its last frame stay inside, unless they are at an exit. */
export function showRecorded(world: World, recording: Recording, lastFrame: number, time: number): void {
  const { starts, frames, fps } = recording;
  const { leftAt } = world.components.Schedule;
  const frame = time * fps;
  for (let person = 1; person <= world.size; person++) {
    const last = frames[starts[person] - 1];
    if (leftAt[person] >= 0 || frame < frames[starts[person - 1]] - 1e-6) continue;
    place(world, recording, person, Math.min(frame, last + 1));
    if (frame >= last + 1 - 1e-6) takeOut(world, person, time, last === lastFrame);
  }
}

export function playbackOf(recording: Recording, lastFrame: number): System {
  return defineSystem({
    id: "playback",
    phase: "move",
    summary: "Puts everyone where the recording has them. Nothing that you do moves them.",
    always: true,
    params: {},
    run: (world) => showRecorded(world, recording, lastFrame, world.time + world.step),
  });
}
