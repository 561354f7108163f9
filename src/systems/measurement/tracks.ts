/** Where people have been lately, for drawing their trails. */
import { defineState } from "../../ecs/resource.ts";
import type { World } from "../../ecs/world.ts";

export const TRACK_INTERVAL = 0.5;
export const TRACK_POINTS = 20;

/** In a larger crowd, only every so many people leave a trail. */
const MOST_TRACKS = 800;

export const tracks = defineState("tracks", ({ size }) => {
  const every = Math.max(1, Math.ceil(size / MOST_TRACKS));
  return { every, points: new Float32Array(3 * TRACK_POINTS * Math.ceil(size / every)).fill(NaN) };
});

/** Call it after every step. It changes nothing that a step reads. */
export function recordTracks(world: World): void {
  if (world.steps % world.stepsIn(TRACK_INTERVAL) !== 0) return;
  const { x, y, z } = world.components.Position;
  const { every, points } = world.use(tracks);
  for (let person = 1, at = 0; person <= world.size; person += every, at += 3 * TRACK_POINTS) {
    points.copyWithin(at + 3, at, at + 3 * (TRACK_POINTS - 1));
    points.set(world.isInside(person) ? [x[person], y[person], z[person]] : [NaN, NaN, NaN], at);
  }
}
