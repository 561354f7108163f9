/** Who the people are. It follows from the seed and the level alone, whichever systems are on. */
import type { World } from "../ecs/world.ts";
import type { LevelCrowd } from "../level/schema.ts";
import { clamp } from "../math/portable.ts";
import { RandomStream } from "../math/random.ts";
import { body } from "../systems/body.ts";
import { valuesOf } from "./presets.ts";

/** Weidmann 1993. */
const USUAL_SPEED = { mean: 1.34, sd: 0.26 };

/** Speeds are drawn from a normal distribution, cut at three deviations and at a third of the mean. */
function drawSpeed({ speed = USUAL_SPEED }: LevelCrowd, random: RandomStream, person: number): number {
  if (typeof speed === "number") return speed;
  return Math.max(speed.mean / 3, speed.mean + (speed.sd ?? 0) * clamp(random.normal(person), -3, 3));
}

export function populate(world: World): void {
  const { Body, Walker, Schedule, Route } = world.components;
  const [builds, speeds, reactions] = ["build", "speed", "reaction"].map(
    (purpose) => new RandomStream(world.seed, purpose),
  );
  const sizes = valuesOf(world.settings, body);
  Schedule.enteredAt.fill(NaN);
  Schedule.leftAt.fill(NaN);
  Route.exit.fill(-1);
  Body.headingX.fill(1);
  let person = 1;
  for (const [crowd, { spec, count }] of world.venue.crowds.entries()) {
    const { arrive, reaction = 0 } = spec;
    for (let index = 0; index < count; index++, person++) {
      const build = builds.between(-1, 1, person);
      Body.normal[person] = sizes.radius + build * sizes.radiusSpread;
      Body.least[person] = Body.normal[person] * sizes.leastShare;
      Body.mass[person] = sizes.mass + build * sizes.massSpread;
      Walker.crowd[person] = crowd;
      Walker.speed[person] = drawSpeed(spec, speeds, person);
      Schedule.arriveAt[person] = arrive
        ? arrive.from + ((arrive.to - arrive.from) * index) / Math.max(1, count - 1)
        : 0;
      Schedule.reaction[person] =
        typeof reaction === "number" ? reaction : reactions.between(reaction.min, reaction.max, person);
    }
  }
}
