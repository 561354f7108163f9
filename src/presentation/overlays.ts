import type { Overlay } from "../ecs/feature.ts";
import { type Drawing, Sketch } from "../ecs/sketch.ts";
import { World } from "../ecs/world.ts";

/** Draws an overlay. If `wanted` is not inside, someone from the middle of the crowd stands in. */
export function drawOverlay(world: World, overlay: Overlay, wanted: number): Drawing {
  const { needs = [], isPersonal } = overlay;
  const sketch = new Sketch();
  const { ids, count } = world.people;
  const { Position, Body } = world.components;
  const isShown =
    (count > 0 || !isPersonal) && (needs.length === 0 || (count > 0 && needs.some((system) => world.isOn(system))));
  const focus = !isShown || !isPersonal ? 0 : wanted > 0 && world.isInside(wanted) ? wanted : ids[count >> 1];
  if (isShown) overlay.draw(world, sketch, focus);
  if (focus > 0) sketch.circle(Position.x[focus], Position.y[focus], Position.z[focus], Body.radius[focus], "chosen");
  return sketch.toDrawing(focus);
}
