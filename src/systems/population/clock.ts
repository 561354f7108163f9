import { defineSystem } from "../../ecs/system.ts";

export const clock = defineSystem({
  id: "clock",
  phase: "populate",
  summary: "Sets the time step, and picks who takes a decision in it, so that the work is spread evenly.",
  always: true,
  params: {
    step: { default: 0.05, min: 0.005, max: 0.1, unit: "s", meaning: "The length of a step.", atStart: true },
    decisionInterval: {
      default: 0.2,
      min: 0.005,
      max: 1,
      unit: "s",
      meaning: "The time between one person's decisions.",
    },
  },
  run(world, { decisionInterval }) {
    const { Position, Sight } = world.components;
    const { ids, count } = world.people;
    const { deciding } = world;
    deciding.period = world.stepsIn(decisionInterval);
    deciding.count = 0;
    for (let k = 0; k < count; k++) {
      const person = ids[k];
      Position.lastX[person] = Position.x[person];
      Position.lastY[person] = Position.y[person];
      Position.lastZ[person] = Position.z[person];
      Position.lastFloor[person] = Position.floor[person];
      if (!world.isDeciding(person)) continue;
      deciding.ids[deciding.count++] = person;
      // A decision starts from nothing seen, which is how it stays with perception off.
      Sight.count[person] = 0;
    }
  },
});
