import { cos, exp, hypot, sin } from "../../../base/math/portable.ts";
import { MOST_SEEN } from "../../../ecs/components.ts";
import { defineRandom } from "../../../ecs/resource.ts";
import type { Values } from "../../../ecs/system-info.ts";
import { defineSystem } from "../../../ecs/system.ts";
import type { World } from "../../../ecs/world.ts";
import { Mood } from "../anticipation/mood.ts";

/** Beyond this many ranges a force is under a thousandth of its strength. */
const CUT_OFF = 7;

/** Forces stop growing at this overlap, in metres, so that people placed on one spot are not flung apart. */
const DEEPEST = 0.1;

const params = {
  // A^rep, B^rep
  strength: {
    default: 2000,
    min: 0,
    max: 5000,
    unit: "N",
    meaning: "The repulsion between two people who just touch.",
  },
  range: {
    default: 0.08,
    min: 0.04,
    max: 2,
    unit: "m",
    meaning: "The distance over which repulsion falls by a factor e.",
  },
  // A^att, B^att
  attraction: { default: 0, min: 0, max: 500, unit: "N", meaning: "The attraction between two people who just touch." },
  attractionRange: {
    default: 1,
    min: 0.2,
    max: 5,
    unit: "m",
    meaning: "The distance over which attraction falls by a factor e.",
  },
  // λ
  behindShare: {
    default: 1,
    min: 0,
    max: 1,
    unit: "",
    meaning: "How much a person or wall straight behind counts, against one straight ahead.",
  },
  groupShare: {
    default: 0.2,
    min: 0,
    max: 1,
    unit: "",
    meaning: "The share of repulsion that acts between members of one group.",
  },
  wallStrength: {
    default: 2000,
    min: 0,
    max: 5000,
    unit: "N",
    meaning: "The repulsion of a wall that a person just touches.",
  },
  wallRange: {
    default: 0.08,
    min: 0.04,
    max: 1,
    unit: "m",
    meaning: "The distance over which that falls by a factor e.",
  },
  points: {
    default: false,
    meaning:
      "Distances run from people's centres, and not from the edges of their bodies. The strengths are then those at 0 m.",
  },
  // ε
  fluctuation: {
    default: 0.1,
    min: 0,
    max: 2,
    unit: "/s",
    meaning: "The largest random acceleration, as a multiple of the wanted speed.",
  },
  steady: {
    default: false,
    meaning: "Each person's fluctuation is drawn once and acts along their way, and not afresh in any direction.",
  },
  jostle: {
    default: 0,
    min: 0,
    max: 5,
    unit: "/s",
    meaning: "What full excitement adds to the fluctuation, in any direction. It breaks arches at doors.",
  },
};

type Rules = Values<typeof params>;

/** Shuaib et al. 2013, eq. 7 and 8, without the weight. `gap` is between the two bodies. */
export function exponentialForce(strength: number, range: number, gap: number): number {
  return gap > CUT_OFF * range || strength === 0 ? 0 : strength * exp(-Math.max(gap, -DEEPEST) / range);
}

/** Eq. 9. `cosine` is between the direction of motion and the direction to the other person. */
export function viewWeight(behindShare: number, cosine: number): number {
  return behindShare + ((1 - behindShare) * (1 + cosine)) / 2;
}

const fluctuations = defineRandom("fluctuation");
const away = { x: 0, y: 0 };

/** A new fluctuation is drawn this often, so that its effect does not depend on the step. */
const FLUCTUATION_INTERVAL = 0.2;

function addPeople(world: World, person: number, rules: Rules): void {
  const { Position, Force, Body, Sight, Party } = world.components;
  const party = world.isOn("groups") ? Party.first[person] : 0;
  for (let k = 0; k < Sight.count[person]; k++) {
    const other = Sight.ids[person * MOST_SEEN + k];
    const dx = Position.x[person] - Position.x[other];
    const dy = Position.y[person] - Position.y[other];
    const distance = hypot(dx, dy);
    if (distance === 0) continue;
    const gap = rules.points ? distance : distance - Body.radius[person] - Body.radius[other];
    const strength = party > 0 && Party.first[other] === party ? rules.groupShare * rules.strength : rules.strength;
    const force =
      exponentialForce(strength, rules.range, gap) - exponentialForce(rules.attraction, rules.attractionRange, gap);
    const weight = viewWeight(rules.behindShare, -(dx * Body.headingX[person] + dy * Body.headingY[person]) / distance);
    Force.x[person] += (weight * force * dx) / distance;
    Force.y[person] += (weight * force * dy) / distance;
  }
}

function addWalls({ walls, components }: World, person: number, rules: Rules): void {
  const { wallStrength, wallRange, behindShare } = rules;
  const { Position, Force, Body, Footing, Route } = components;
  const radius = rules.points ? 0 : Body.radius[person];
  const reach = radius + CUT_OFF * wallRange;
  // An exit drawn on a wall must be touched, so the wall does not repel those who are about to.
  if (Footing.clearance[person] > reach || (Route.exit[person] >= 0 && Route.remaining[person] < 0.7)) return;
  for (let k = walls.near(Position.x[person], Position.y[person], Position.z[person], reach) - 1; k >= 0; k--) {
    const distance = walls.offset(walls.found[k], Position.x[person], Position.y[person], away);
    const force =
      walls.shareOfContact(walls.found[k], Position.x[person], Position.y[person]) *
      exponentialForce(wallStrength, wallRange, distance - radius) *
      viewWeight(behindShare, -(away.x * Body.headingX[person] + away.y * Body.headingY[person]) / distance);
    Force.x[person] += (force * away.x) / distance;
    Force.y[person] += (force * away.y) / distance;
  }
}

function addFluctuation(world: World, person: number, { fluctuation, steady, jostle }: Rules): void {
  const { Force, Body, Intent } = world.components;
  const random = world.use(fluctuations);
  const push = (strength: number, draw: number): number =>
    Body.mass[person] * strength * Intent.speed[person] * random.uniform(person, draw);
  if (steady) {
    const along = push(fluctuation, 0);
    Force.x[person] += along * Intent.x[person];
    Force.y[person] += along * Intent.y[person];
  }
  const strength = (steady ? 0 : fluctuation) + jostle * world.use(Mood).excitement[person];
  if (strength === 0) return;
  const draw = 2 * Math.floor(world.steps / world.stepsIn(FLUCTUATION_INTERVAL));
  const size = push(strength, draw);
  const angle = 2 * Math.PI * random.uniform(person, draw + 1);
  Force.x[person] += size * cos(angle);
  Force.y[person] += size * sin(angle);
}

export const socialForce = defineSystem({
  id: "social-force",
  phase: "push",
  summary: "Repulsion and attraction between people, repulsion from walls, and random fluctuation.",
  moves: "freely",
  needs: ["perception"],
  params,
  // A third of the time scale at which a 60 kg person swings against the stiffer of the two repulsions.
  longestStep: ({ strength, range, wallStrength, wallRange }) =>
    0.35 * Math.sqrt(60 / Math.max(strength / range, wallStrength / wallRange)),
  run(world, rules) {
    const { ids, count } = world.people;
    for (let k = 0; k < count; k++) {
      addPeople(world, ids[k], rules);
      addWalls(world, ids[k], rules);
      addFluctuation(world, ids[k], rules);
    }
  },
});
