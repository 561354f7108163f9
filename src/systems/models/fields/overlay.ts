import { Disability } from "../../../ecs/components.ts";
import type { Overlay } from "../../../ecs/feature.ts";
import { Sketch } from "../../../ecs/sketch.ts";
import { World } from "../../../ecs/world.ts";
import { sightFrom } from "../../perception/sight-lines.ts";
import { fieldPotential, fopf, orderOf } from "./fopf.ts";

/** Beyond this many, fields are left out, to keep frames small. */
const MOST_FIELDS = 60;

function drawFields(world: World, sketch: Sketch): void {
  const { Position } = world.components;
  const { type } = world.use(Disability);
  const rules = world.paramsOf(fopf);
  const { ids, count } = world.having(Disability);
  for (const source of ids.subarray(0, Math.min(count, MOST_FIELDS))) {
    const sight = rules.bySight ? sightFrom(world, source, rules.outerRadius) : undefined;
    let level = 0.75;
    for (let radius = rules.innerRadius; level > 0; radius += 0.02) {
      if (fieldPotential(orderOf(rules, type[source]), rules.innerRadius, rules.outerRadius, radius) > level) continue;
      sketch.circle(Position.x[source], Position.y[source], Position.z[source], radius, 1 - level, sight);
      level -= 0.25;
    }
  }
}

export const fieldsOverlay: Overlay = {
  id: "fields",
  label: "Field rings",
  key: "Where each field's potential is 0.75, 0.5 and 0.25, from dark to light.",
  needs: ["fopf"],
  draw: drawFields,
};
