import { timeToDisc, travelToSegment } from "../../../base/math/geometry.ts";
import { cos, radians, sin } from "../../../base/math/portable.ts";
import { MOST_SEEN } from "../../../ecs/components.ts";
import { defineColumns } from "../../../ecs/resource.ts";
import type { Resource, World } from "../../../ecs/world.ts";
import { directionCost, MOST_RAYS_EACH_SIDE, type SteeringRules } from "./rules.ts";
import { OTHER, Surroundings } from "./surroundings.ts";

/** The horizon never closes in further than this, in metres. */
const LEAST_HORIZON = 0.6;

/**
 * What steering was given (`aim`, `speed`), what it chose (`x`, `y`, `cost`), what it chose the time before,
 * and since when the person has been held up.
 */
export const steering = defineColumns("steering", {
  aimX: Float64Array,
  aimY: Float64Array,
  speed: Float64Array,
  cost: Float64Array,
  x: Float64Array,
  y: Float64Array,
  lastX: Float64Array,
  lastY: Float64Array,
  movingAt: Float64Array,
});

/**
 * One person's look at a fan of directions. It works in that person's frame, with x along their aim and y
 * to their left.
 */
export class Scan {
  rules!: SteeringRules;
  /** The best direction of the last `search`, in the venue's frame, and how far it is free. */
  x = 0;
  y = 0;
  free = 0;

  readonly around = new Surroundings();

  readonly #world: World;
  readonly #cos = new Float64Array(2 * MOST_RAYS_EACH_SIDE + 1);
  readonly #sin = new Float64Array(2 * MOST_RAYS_EACH_SIDE + 1);
  readonly #free = new Float64Array(2 * MOST_RAYS_EACH_SIDE + 1);

  /** Five numbers for each wall: its ends and its distance. */
  readonly #walls: Float64Array;
  /** Indices into the neighbours' numbers, in the order in which to test them. */
  readonly #order = new Int32Array(MOST_SEEN);
  #rayCount = 0;

  #wallCount = 0;
  #aimX = 0;
  #aimY = 0;
  #lastX = 0;
  #lastY = 0;
  #speed = 0;
  #horizon = 0;

  constructor(world: World) {
    this.#world = world;
    this.#walls = new Float64Array(5 * world.walls.count);
  }

  follow(rules: SteeringRules): this {
    if (rules === this.rules) return this;
    this.rules = rules;
    this.#rayCount = 2 * rules.raysEachSide + 1;
    // Straight on comes first and right before left, so that is how ties fall.
    for (let ray = 0; ray < this.#rayCount; ray++) {
      const angle = (radians(rules.fieldOfViewDegrees) * Math.ceil(ray / 2) * (ray % 2 ? -1 : 1)) / rules.raysEachSide;
      this.#cos[ray] = cos(angle);
      this.#sin[ray] = sin(angle);
    }
    return this;
  }

  /** Takes in the surroundings of a person. */
  look(person: number): void {
    const given = this.#world.use(steering);
    const aimX = (this.#aimX = given.aimX[person]);
    const aimY = (this.#aimY = given.aimY[person]);
    this.#speed = given.speed[person];
    this.#lastX = given.lastX[person] * aimX + given.lastY[person] * aimY;
    this.#lastY = given.lastY[person] * aimX - given.lastX[person] * aimY;
    this.#lookAtWalls(person);
    this.around.gather(this.#world, person, aimX, aimY);
    for (let n = 0; n < this.around.count; n++) this.#order[n] = OTHER * n;
  }

  #lookAtWalls(person: number): void {
    const { walls, components } = this.#world;
    const { Position, Body, Route, Footing } = components;
    const x = Position.x[person];
    const y = Position.y[person];
    const aimX = this.#aimX;
    const aimY = this.#aimY;
    const { horizon, followRoute } = this.rules;
    const range = horizon + Body.normal[person];
    const count = Footing.clearance[person] < range ? walls.facing(x, y, Position.z[person], range) : 0;
    const ends = this.#walls;
    const toExit = Route.exit[person] >= 0 ? Route.remaining[person] : Infinity;
    let straight = toExit;
    let kept = 0;
    for (let k = 0; k < count; k++) {
      const s = walls.found[k];
      const ax = (walls.ax[s] - x) * aimX + (walls.ay[s] - y) * aimY;
      const ay = (walls.ay[s] - y) * aimX - (walls.ax[s] - x) * aimY;
      const bx = (walls.bx[s] - x) * aimX + (walls.by[s] - y) * aimY;
      const by = (walls.by[s] - y) * aimX - (walls.bx[s] - x) * aimY;
      if (followRoute && ay <= 0 && by > 0)
        straight = Math.min(straight, ax + ((bx - ax) * ay) / (ay - by) - Body.normal[person]);
      ends[kept++] = ax;
      ends[kept++] = ay;
      ends[kept++] = bx;
      ends[kept++] = by;
      ends[kept++] = walls.distance(s, x, y);
    }
    this.#wallCount = kept / 5;
    this.#horizon = Math.min(horizon, Math.max(LEAST_HORIZON, straight));
    // Someone about to touch their exit pays no heed to the wall behind it.
    if (toExit < LEAST_HORIZON) this.#wallCount = 0;
  }

  /**
   * f(α, r) of Guo et al.: how far a body gets along a ray before its first collision. It gives up as soon as
   * that is known to be less than `needed`.
   */
  #freeDistance(ray: number, radius: number, needed: number): number {
    const ux = this.#cos[ray];
    const uy = this.#sin[ray];
    const speed = this.#speed;
    const { values: others, count } = this.around;
    const ends = this.#walls;
    const order = this.#order;
    const trusted = 1 - this.rules.passing;
    let free = this.#horizon;
    for (let n = 0; n < count; n++) {
      const k = order[n];
      const travel =
        speed *
        timeToDisc(
          others[k],
          others[k + 1],
          radius + others[k + 4],
          speed * ux - Math.min(others[k + 2], trusted * others[k + 2]),
          speed * uy - others[k + 3],
        );
      if (travel >= free) continue;
      free = travel;
      // Whoever blocks this ray is likely to block the next.
      order[n] = order[0];
      order[0] = k;
      if (free < needed) return free;
    }
    for (let k = 0; k < 5 * this.#wallCount; k += 5) {
      if (ends[k + 4] - radius >= free) continue;
      const travel = travelToSegment(ends[k], ends[k + 1], ends[k + 2], ends[k + 3], radius, ux, uy);
      if (travel < free) free = travel;
    }
    return free;
  }

  /** Where each ray ends for a body of some radius, in the venue's frame. For drawing. */
  rays(radius: number): [number, number][] {
    return Array.from({ length: this.#rayCount }, (_, ray) => {
      const free = this.#freeDistance(ray, radius, 0);
      return [
        free * (this.#cos[ray] * this.#aimX - this.#sin[ray] * this.#aimY),
        free * (this.#sin[ray] * this.#aimX + this.#cos[ray] * this.#aimY),
      ];
    });
  }

  /** Finds the best direction for a body of some radius. Returns its cost, or `ceiling` if none costs less. */
  search(radius: number, ceiling = Infinity): number {
    const { horizon: fullHorizon, followRoute, steadiness, directness } = this.rules;
    const horizon = this.#horizon;
    const scale = (fullHorizon * fullHorizon) / (horizon * horizon);
    let least = ceiling;
    let best = 0;
    for (let ray = 0; ray < this.#rayCount; ray++) {
      const cosine = this.#cos[ray];
      const useful = Math.max(0, horizon * cosine);
      // No ray does better than one that is free for exactly the useful distance, and wider ones do worse.
      const ideal = directionCost(horizon, useful, cosine);
      if (scale * ideal + fullHorizon * fullHorizon * directness * (1 - cosine) >= least) break;
      const turn = 1 - cosine * this.#lastX - this.#sin[ray] * this.#lastY;
      const reluctance = fullHorizon * fullHorizon * (steadiness * turn + directness * (1 - cosine));
      const slack = (least - reluctance) / scale - ideal;
      if (slack <= 0) continue;
      const needed = useful - Math.sqrt(slack);
      const free = (this.#free[ray] = this.#freeDistance(ray, radius, needed));
      if (free < needed) continue;
      const cost = scale * directionCost(horizon, followRoute ? Math.min(free, useful) : free, cosine) + reluctance;
      if (cost >= least) continue;
      least = cost;
      best = ray;
    }
    this.x = this.#cos[best] * this.#aimX - this.#sin[best] * this.#aimY;
    this.y = this.#sin[best] * this.#aimX + this.#cos[best] * this.#aimY;
    this.free = this.#free[best] < horizon ? this.#free[best] : fullHorizon;
    return least;
  }
}

export const scan: Resource<Scan> = { id: "scan", create: (world) => new Scan(world) };
