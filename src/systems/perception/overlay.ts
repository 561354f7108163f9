import { MOST_SEEN } from "../../ecs/components.ts";
import type { Overlay } from "../../ecs/feature.ts";
import { Sketch } from "../../ecs/sketch.ts";
import { World } from "../../ecs/world.ts";
import { perception } from "./perception.ts";
import { sightFrom } from "./sight-lines.ts";

function drawSight(world: World, sketch: Sketch, person: number): void {
  const { Position, Sight } = world.components;
  const [x, y, z] = [Position.x[person], Position.y[person], Position.z[person]];
  const { range } = world.paramsOf(perception);
  sketch.circle(x, y, z, range, "plain", sightFrom(world, person, range));
  for (const other of Sight.ids.subarray(person * MOST_SEEN, person * MOST_SEEN + Sight.count[person])) {
    sketch.line(x, y, Position.x[other], Position.y[other], z, "other", Position.z[other]);
  }
}

export const sightOverlay: Overlay = {
  id: "sight",
  label: "Sight",
  key: "The field of view, and a line to each person seen.",
  needs: ["perception"],
  isPersonal: true,
  draw: drawSight,
};
