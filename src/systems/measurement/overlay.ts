import type { Overlay } from "../../ecs/feature.ts";
import { Sketch } from "../../ecs/sketch.ts";
import { World } from "../../ecs/world.ts";
import { drawHeat } from "./heat-drawing.ts";
import { type HeatKind, heatOf } from "./heat.ts";
import { TRACK_INTERVAL, TRACK_POINTS, tracks } from "./tracks.ts";

function drawTracks(world: World, sketch: Sketch): void {
  const { Position } = world.components;
  sketch.scale = { from: "now", to: `${TRACK_INTERVAL * TRACK_POINTS} s ago` };
  const { every, points } = world.use(tracks);
  for (let person = 1, at = 0; person <= world.size; person += every, at += 3 * TRACK_POINTS) {
    let [x, y, z] = world.isInside(person) ? [Position.x[person], Position.y[person], Position.z[person]] : [NaN, 0, 0];
    for (let age = 0; age < TRACK_POINTS; age++) {
      const [toX, toY, toZ] = points.subarray(at + 3 * age, at + 3 * age + 3);
      if (!Number.isNaN(x + toX)) sketch.line(x, y, toX, toY, z, age / TRACK_POINTS, toZ);
      [x, y, z] = [toX, toY, toZ];
    }
  }
}

function heatMap(kind: HeatKind): (world: World, sketch: Sketch) => void {
  return (world, sketch) => drawHeat(sketch, heatOf(world), kind, world.venue.origin);
}

export const jamOverlay: Overlay = {
  id: "jam",
  label: "Congestion map",
  key: "Time that people have spent below a quarter of their wanted speed.",

  draw: heatMap("jam"),
};

export const peakOverlay: Overlay = {
  id: "peak",
  label: "Peak density map",
  key: "The highest density that anyone has met within a metre.",

  draw: heatMap("peak"),
};

export const useOverlay: Overlay = {
  id: "use",
  label: "Use map",
  key: "Time that people have spent on each spot.",
  draw: heatMap("use"),
};

export const tracksOverlay: Overlay = {
  id: "trails",
  label: "Trails",
  key: "Where people have just been.",
  draw: drawTracks,
};
