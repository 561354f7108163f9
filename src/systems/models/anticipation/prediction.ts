import { defineSystem } from "../../../ecs/system.ts";
import { glance, outlook, outlookRules } from "../../perception/outlook.ts";
import { frustration, Mood, Predicts } from "./mood.ts";

/** Shuaib et al. 2013, eq. 14 and 15. */
export const prediction = defineSystem({
  id: "prediction",
  phase: "decide",
  summary: "People who predict feel the slowness ahead before they reach it, and so investigate in good time.",
  moves: "freely",
  needs: ["investigation", "perception"],
  params: {
    share: { default: 1, min: 0, max: 1, unit: "", atStart: true, meaning: "The share of people who have this trait." },
  },
  run(world) {
    const { Walker, Intent } = world.components;
    const mood = world.use(Mood);
    const { ids, count } = world.deciding;
    const { glanceInterval } = outlookRules(world);
    const { speedAhead } = world.use(outlook);
    for (let k = 0; k < count; k++) {
      const person = ids[k];
      if (Intent.speed[person] === 0 || !world.isTurnOf(person, glanceInterval) || !world.has(person, Predicts))
        continue;
      glance(world, person);
      if (!Number.isNaN(speedAhead[person]))
        mood.foreseen[person] = frustration(speedAhead[person] / Walker.pace[person]);
    }
  },
});
