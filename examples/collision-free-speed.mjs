// The collision-free speed model of Tordeux, Chraibi and Seyfried (Traffic and Granular Flow '15, Springer 2016,
// 225-232), as a plugin. Footfall still says where each person wants to go, and how fast.
import { defineComponent, defineFeature, defineSystem, portable } from "footfall";

/** On those whom someone in front holds back: who that is, the free metres to them, and the speed that this allows. */
const Following = defineComponent("Following", { person: Int32Array, gap: Float64Array, speed: Float64Array });

/** Beyond this many ranges, a repulsion is under a thousandth of its strength. */
const CUT_OFF = 7;

/** The wanted direction plus a push from each person and wall, of a exp(−gap / D). */
function directionOf(world, person, others, { strength, range, wallStrength, wallRange }) {
  const { Position, Body, Intent } = world.components;
  let [x, y] = [Intent.x[person], Intent.y[person]];
  for (const other of others) {
    const [dx, dy] = [Position.x[person] - Position.x[other], Position.y[person] - Position.y[other]];
    const distance = portable.hypot(dx, dy);
    const gap = distance - Body.radius[person] - Body.radius[other];
    if (distance === 0 || gap > CUT_OFF * range) continue;
    const push = (strength * portable.exp(-gap / range)) / distance;
    x += push * dx;
    y += push * dy;
  }
  for (const wall of world.wallsNear(person, Body.radius[person] + CUT_OFF * wallRange)) {
    const push = wallStrength * portable.exp((Body.radius[person] - wall.distance) / wallRange);
    x += push * wall.x;
    y += push * wall.y;
  }
  const length = portable.hypot(x, y) || 1;
  return [x / length, y / length];
}

/** The nearest of those whom a person would touch by going on in a direction, and the gap to them. */
function nearestInFront(world, person, others, [x, y]) {
  const { Position, Body } = world.components;
  let nearest = { other: 0, gap: Infinity };
  for (const other of others) {
    const [dx, dy] = [Position.x[other] - Position.x[person], Position.y[other] - Position.y[person]];
    const size = Body.radius[person] + Body.radius[other];
    const gap = portable.hypot(dx, dy) - size;
    if (dx * x + dy * y > 0 && Math.abs(dy * x - dx * y) <= size && gap < nearest.gap) nearest = { other, gap };
  }
  return nearest;
}

const collisionFreeSpeed = defineSystem({
  id: "collision-free-speed",
  phase: "push",
  summary: "People turn away from whatever is close, and go as fast as the gap in front allows (Tordeux et al. 2016).",
  needs: ["perception"],
  replaces: ["heuristic", "variable-body", "social-force", "fopf", "contact"],
  params: {
    timeGap: { default: 1, min: 0.1, max: 3, unit: "s", meaning: "T: the time kept behind the person in front." },
    strength: { default: 5, min: 0, max: 20, unit: "", meaning: "a: the repulsion of someone who just touches." },
    range: { default: 0.1, min: 0.02, max: 0.5, unit: "m", meaning: "D: the gap over which that falls by a factor e." },
    wallStrength: { default: 5, min: 0, max: 20, unit: "", meaning: "The repulsion of a wall that is just touched." },
    wallRange: { default: 0.02, min: 0.01, max: 0.5, unit: "m", meaning: "The gap over which that falls by e." },
  },
  // Two people who close the same gap from both sides must not pass its middle.
  longestStep: ({ timeGap }) => timeGap / 2,
  run(world, params) {
    const { Force, Velocity, Body, Intent } = world.components;
    const following = world.use(Following);
    for (const person of world.people) {
      const others = world.seenBy(person);
      const direction = directionOf(world, person, others, params);
      const { other, gap } = nearestInFront(world, person, others, direction);
      const speed = Math.min(Intent.speed[person], Math.max(0, gap / params.timeGap));
      if (speed < Intent.speed[person]) {
        world.add(person, Following);
        following.person[person] = other;
        following.gap[person] = gap;
        following.speed[person] = speed;
      } else world.remove(person, Following);
      // The model has no inertia, so the force is whatever gives this velocity at once.
      const rate = Body.mass[person] / world.dt;
      Force.x[person] = rate * (speed * direction[0] - Velocity.x[person]);
      Force.y[person] = rate * (speed * direction[1] - Velocity.y[person]);
    }
  },
});

export default defineFeature({
  systems: [collisionFreeSpeed],
  components: [Following],
  overlays: [
    {
      id: "following",
      label: "Who follows whom",
      key: "A line from each person who is held back to the one in front, by the speed that the gap allows.",
      draw(world, sketch) {
        const { x, y, z } = world.components.Position;
        const { person: ahead, speed } = world.use(Following);
        sketch.scale = { from: "0", to: "1.5 m/s" };
        for (const person of world.having(Following))
          sketch.line(x[person], y[person], x[ahead[person]], y[ahead[person]], z[person], speed[person] / 1.5);
      },
    },
  ],
});
