import { clamp } from "../../base/math/portable.ts";
import { RandomStream } from "../../base/math/random.ts";
import { Disability } from "../../ecs/components.ts";
import type { World } from "../../ecs/world.ts";
import type { LevelCrowd } from "../../level/objects/crowds.ts";
import { type DisabilityType, MOBILITY, PERSON_TYPES, typesIn } from "../../level/person-types.ts";
import { bodyRules } from "../locomotion/body-rules.ts";
import { formGroups } from "./form-groups.ts";
import { chooseSeats } from "./seat-choice.ts";

/** Who the people are. It follows from the seed and the level alone, whichever systems are on. */

/** Weidmann 1993. */
export const USUAL_SPEED = { mean: 1.34, sd: 0.26 };

/** Speeds are drawn from a normal distribution, cut at three deviations and at a third of the mean. */
function drawSpeed(speed: NonNullable<LevelCrowd["speed"]>, random: RandomStream, person: number): number {
  if (typeof speed === "number") return speed;
  return Math.max(speed.mean / 3, speed.mean + (speed.sd ?? 0) * clamp(random.normal(person), -3, 3));
}

/** Which of a crowd have which disability: its shares to the nearest person, spread along its order. */
function drawTypes(spec: LevelCrowd, count: number, random: RandomStream, first: number): Map<number, DisabilityType> {
  const types = typesIn(spec, count);
  const shuffled = types.map((type, k) => ({ type, lot: random.uniform(first + k) })).toSorted((a, b) => a.lot - b.lot);
  const startOf = (k: number): number => Math.floor((k * count) / types.length);
  return new Map(
    shuffled.map(({ type }, k) => [Math.floor(random.between(startOf(k), startOf(k + 1), first + k, 1)), type]),
  );
}

export function giveDisability(world: World, person: number, type: DisabilityType): void {
  const { Body, Walker } = world.components;
  const disability = world.use(Disability);
  const { radius, least, length, caution, extraMass, hasWheels } = MOBILITY[type];
  disability.type[person] = PERSON_TYPES.indexOf(type);
  disability.isStepFree[person] = MOBILITY[type].isStepFree ? 1 : 0;
  world.add(person, Disability);
  if (!bodyRules(world).aidSizes) return;
  Body.normal[person] = Math.max(radius, hasWheels ? 0 : Body.normal[person]);
  Body.least[person] = Math.max(least, hasWheels ? 0 : Body.least[person]);
  Body.overhang[person] = Math.max(0, length / 2 - radius);
  Body.mass[person] += extraMass;
  Walker.caution[person] = caution;
  disability.hasWheels[person] = hasWheels ? 1 : 0;
}

export function populate(world: World): void {
  const { Body, Walker, Schedule, Route } = world.components;
  const [builds, speeds, reactions, mixes] = ["build", "speed", "reaction", "mix"].map(
    (purpose) => new RandomStream(world.seed, purpose),
  );
  const sizes = bodyRules(world);
  Schedule.enteredAt.fill(NaN);
  Schedule.leftAt.fill(NaN);
  for (const column of [Route.exit, Route.goal, Route.assigned]) column.fill(-1);
  Body.headingX.fill(1);
  Walker.caution.fill(1);
  let person = 1;
  for (const [crowd, { spec, count }] of world.venue.crowds.entries()) {
    const { arrive, reaction = 0 } = spec;
    const types = drawTypes(spec, count, mixes, person);
    for (let index = 0; index < count; index++, person++) {
      const build = builds.between(-1, 1, person);
      const type = types.get(index);
      const speed = type
        ? (spec.aidSpeed ?? { mean: MOBILITY[type].speed, sd: sizes.aidSpeedSpread })
        : (spec.speed ?? USUAL_SPEED);
      Body.normal[person] = sizes.radius + build * sizes.radiusSpread;
      Body.least[person] = Body.normal[person] * sizes.leastShare;
      Body.mass[person] = sizes.mass + build * sizes.massSpread;
      if (type) giveDisability(world, person, type);
      Walker.crowd[person] = crowd;
      Walker.speed[person] = Walker.pace[person] = drawSpeed(speed, speeds, person);
      Schedule.arriveAt[person] = arrive
        ? arrive.from + ((arrive.to - arrive.from) * index) / Math.max(1, count - 1)
        : 0;
      Schedule.reaction[person] =
        typeof reaction === "number" ? reaction : reactions.between(reaction.min, reaction.max, person);
    }
  }
  formGroups(world);
  chooseSeats(world);
}
