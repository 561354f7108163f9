import { MOST_SEEN } from "../../../ecs/components.ts";
import { defineSystem } from "../../../ecs/system.ts";
import type { World } from "../../../ecs/world.ts";
import { intendVelocity, progressOf } from "../../locomotion/intent.ts";
import { frustration, keptShare, Mood, moodParams, relaxed } from "./mood.ts";

/** The second term of eq. 4: the less independent people are, the more they go as those round them do. */
function goWithOthers(world: World, person: number, independence: number): void {
  const { Intent, Velocity, Sight } = world.components;
  const seen = Sight.count[person];
  if (seen === 0) return;
  let x = independence * Intent.speed[person] * Intent.x[person];
  let y = independence * Intent.speed[person] * Intent.y[person];
  for (let k = 0; k < seen; k++) {
    const other = Sight.ids[person * MOST_SEEN + k];
    x += ((1 - independence) * Velocity.x[other]) / seen;
    y += ((1 - independence) * Velocity.y[other]) / seen;
  }
  intendVelocity(world, person, x, y);
}

/** Shuaib et al. 2013, eq. 4. */
export const excitement = defineSystem({
  id: "excitement",
  phase: "decide",
  summary: "People who are held back grow excited, which makes them investigate and may make them hurry.",
  always: true,
  params: {
    ...moodParams,
    // D
    independence: {
      default: 1,
      min: 0,
      max: 1,
      unit: "",
      meaning: "At 1 people go their own way; at 0, at the mean velocity of those they see.",
    },
  },
  run(world, { hurry, independence }) {
    const { Intent } = world.components;
    const mood = world.use(Mood);
    const { ids, count } = world.deciding;
    const kept = keptShare(world);
    const isPredicting = world.isOn("prediction");
    for (let k = 0; k < count; k++) {
      const person = ids[k];
      const level = Intent.speed[person] > 0 ? frustration(progressOf(world, person), hurry) : 0;
      mood.excitement[person] = relaxed(mood.excitement[person], level, kept);
      if (!isPredicting) mood.foreseen[person] = 0;
      Intent.speed[person] *= 1 + hurry * mood.excitement[person];
      if (independence < 1 && Intent.speed[person] > 0) goWithOthers(world, person, independence);
    }
  },
});
