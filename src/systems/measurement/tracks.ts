/** Where people have been lately, for drawing their trails. */
import { defineState } from "../../ecs/resource.ts";
import { SCALE_INK, type Sketch } from "../../ecs/sketch.ts";
import type { World } from "../../ecs/world.ts";

const INTERVAL = 0.5;
const POINTS = 20;

/** In a larger crowd, only every so many people leave a trail. */
const MOST_TRACKS = 800;

const tracks = defineState("tracks", ({ size }) => {
  const every = Math.max(1, Math.ceil(size / MOST_TRACKS));
  return { every, points: new Float32Array(3 * POINTS * Math.ceil(size / every)).fill(NaN) };
});

/** Call it after every step. It changes nothing that a step reads. */
export function recordTracks(world: World): void {
  if (world.steps % world.stepsIn(INTERVAL) !== 0) return;
  const { x, y, z } = world.components.Position;
  const { every, points } = world.use(tracks);
  for (let person = 1, at = 0; person <= world.size; person += every, at += 3 * POINTS) {
    points.copyWithin(at + 3, at, at + 3 * (POINTS - 1));
    points.set(world.isInside(person) ? [x[person], y[person], z[person]] : [NaN, NaN, NaN], at);
  }
}

export function drawTracks(world: World, sketch: Sketch): void {
  const { Position } = world.components;
  sketch.scale = { ink: SCALE_INK, from: "now", to: `${INTERVAL * POINTS} s ago` };
  const { every, points } = world.use(tracks);
  for (let person = 1, at = 0; person <= world.size; person += every, at += 3 * POINTS) {
    let [x, y, z] = world.isInside(person) ? [Position.x[person], Position.y[person], Position.z[person]] : [NaN, 0, 0];
    for (let age = 0; age < POINTS; age++) {
      const [toX, toY, toZ] = points.subarray(at + 3 * age, at + 3 * age + 3);
      if (!Number.isNaN(x + toX)) sketch.line(x, y, toX, toY, z, SCALE_INK + age / POINTS, toZ);
      [x, y, z] = [toX, toY, toZ];
    }
  }
}
