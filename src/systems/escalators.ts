import { defineSystem } from "../ecs/system.ts";
import { hypot } from "../math/portable.ts";

export const escalators = defineSystem({
  id: "escalators",
  phase: "move",
  summary: "Carries those who stand on an escalator, whatever they intend.",
  always: true,
  params: {},
  run(world) {
    const { Position, Velocity, Footing } = world.components;
    const { ids, count } = world.people;
    const { floors, portals } = world.venue;
    for (let k = 0; k < count && portals.length > 0; k++) {
      const person = ids[k];
      const { link } = floors[Position.floor[person]];
      if (link?.kind !== "escalator") continue;
      const speed = link.speed / hypot(1, link.grade);
      Position.x[person] = Footing.x[person] + (Velocity.x[person] = speed * link.axis[0]) * world.dt;
      Position.y[person] = Footing.y[person] + (Velocity.y[person] = speed * link.axis[1]) * world.dt;
    }
  },
});
