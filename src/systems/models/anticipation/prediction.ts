import { defineSystem } from "../../../ecs/system.ts";
import { glance, outlook, outlookRules } from "../../perception/outlook.ts";
import { frustration, keptShare, Mood, moodRules, Predicts, relaxed } from "./mood.ts";

/** Shuaib et al. 2013, eq. 14 and 15. */
export const prediction = defineSystem({
  id: "prediction",
  phase: "decide",
  summary: "People who predict feel the slowness ahead before they reach it, and so investigate in good time.",
  moves: "freely",
  needs: ["investigation", "perception"],
  params: {
    share: { default: 1, min: 0, max: 1, unit: "", atStart: true, meaning: "The share of people who have this trait." },
    excites: {
      default: false,
      meaning:
        "Foreseen excitement builds as felt excitement does, and takes its place where greater. Otherwise it comes at once, and only starts an investigation.",
    },
  },
  run(world, { excites }) {
    const { Walker, Intent } = world.components;
    const mood = world.use(Mood);
    const { ids, count } = world.deciding;
    const { glanceInterval } = outlookRules(world);
    const { hurry } = moodRules(world);
    const kept = keptShare(world);
    const { speedAhead, step: glancedAt } = world.use(outlook);
    for (let k = 0; k < count; k++) {
      const person = ids[k];
      const looks = Intent.speed[person] > 0 && world.has(person, Predicts);
      const glances = looks && world.isTurnOf(person, glanceInterval);
      if (glances) glance(world, person);
      // An empty rectangle predicts nothing.
      const knows = (excites ? looks && glancedAt[person] > 0 : glances) && !Number.isNaN(speedAhead[person]);
      const level = knows ? frustration(speedAhead[person] / Walker.pace[person], hurry) : 0;
      mood.foreseen[person] = relaxed(mood.foreseen[person], level, excites && knows ? kept : 0);
      if (excites) mood.excitement[person] = Math.max(mood.excitement[person], mood.foreseen[person]);
    }
  },
});
