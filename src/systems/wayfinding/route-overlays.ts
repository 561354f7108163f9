import type { Point } from "../../base/math/geometry.ts";
import { RIDE } from "../../ecs/components.ts";
import type { Overlay } from "../../ecs/feature.ts";
import type { Sketch } from "../../ecs/sketch.ts";
import type { World } from "../../ecs/world.ts";
import { heightAt } from "../../level/venue/floor.ts";
import { pointAlong } from "../../level/venue/links.ts";
import type { RouteGraph } from "../../navigation/graph.ts";
import type { Stage } from "../../navigation/plan.ts";
import { Probe } from "../../navigation/probe.ts";
import { DIRECT } from "../../navigation/table.ts";
import { routesOf } from "../../navigation/venue-routes.ts";
import { tileAt } from "../../navigation/window.ts";
import { liveRoutes } from "./live-routes.ts";
import { plannedRoute } from "./planned-route.ts";
import { isJustPast } from "./progress.ts";
import { ways } from "./way.ts";

/** Metres. Longer edges would hide the plan. */
const LONGEST_SHOWN = 4.6;

/** A route is traced in strides of this many metres, and no more of them than this in one space. */
const STRIDE = 0.3;
const MOST_STRIDES = 5000;

/** A wait of this many seconds is a ring of 1 m. Its area grows with the wait, up to the greatest. */
const RING_SECONDS = 30;
const GREATEST_RING = 3;

function heightIn({ venue, spaces }: RouteGraph, space: number, [x, y]: Point): number {
  return heightAt(venue.floors[spaces.all[space].floor], x, y);
}

function drawGraph({ venue }: World, sketch: Sketch): void {
  const routes = routesOf(venue);
  const graph = routes.graphFor(routes.profileOf(0));
  const { landmarks, spaces, tail, head } = graph;
  for (let edge = 0; edge < tail.length; edge++) {
    const [from, to] = [tail[edge], head[edge]].map((vertex): Point => [landmarks.x[vertex], landmarks.y[vertex]]);
    if (tail[edge] > head[edge] || landmarks.distance(head[edge], ...from) > LONGEST_SHOWN || graph.bends.has(edge))
      continue;
    const space = spaces.spaceOf(landmarks.nodes[tail[edge]]);
    sketch.line(...from, ...to, heightIn(graph, space, from), "plain", heightIn(graph, space, to));
  }
  for (const { edge, from, normal, trip } of graph.openings) {
    if (trip && trip.to !== Number(trip.from === 0)) continue;
    const z = heightIn(graph, from, edge[0]);
    const [x, y] = pointAlong(edge, 0.5);
    sketch.outline([...edge, [x + 0.4 * normal[0], y + 0.4 * normal[1]]], z, "chosen");
  }
}

/** Draws the walk down a stage's fields from a point. */
function trace(world: World, sketch: Sketch, { leg, space }: Stage, start: Point): void {
  const { graph } = leg;
  const probe = new Probe(graph.grid);
  const direction = { x: 0, y: 0 };
  let [at, tile] = [start, -1];
  for (let stride = 0; stride < MOST_STRIDES; stride++) {
    const z = heightIn(graph, space, at);
    const chart = leg.chart((tile = leg.isTiled ? tileAt(...at, tile) : -1));
    const node = probe.enter(graph.spaces.all[space].floor, ...at, z, graph.spaces, space);
    if (node < 0 || !(probe.value(chart.window, chart.field) > (leg.opening && !leg.opening.trip ? 0 : STRIDE / 2)))
      return;
    probe.descent(chart, world.use(liveRoutes).fields.peek(chart) ?? chart.field, direction);
    const next: Point = [at[0] + STRIDE * direction.x, at[1] + STRIDE * direction.y];
    if (direction.x === 0 && direction.y === 0) return;
    sketch.line(...at, ...next, z, "chosen", heightIn(graph, space, next));
    if (leg.opening && isJustPast(leg.opening, ...next)) return;
    at = next;
  }
}

function drawRoute(world: World, sketch: Sketch, person: number): void {
  const { Position, Ride } = world.components;
  const planned = plannedRoute(world, person);
  if (!planned) return;
  const { plan, passings } = planned;
  const { graph } = plan;
  let at: Point = [Position.x[person], Position.y[person]];
  let space = world.use(ways).space[person];
  for (const [i, { opening, beyond, seconds }] of passings.entries()) {
    if (i > 0 || Ride.stage[person] <= RIDE.waiting) trace(world, sketch, plan.stage(space, opening.id), at);
    const middle = pointAlong(opening.edge, 0.5);
    const z = heightIn(graph, space, middle);
    if (seconds >= 1) sketch.circle(...middle, z, Math.min(GREATEST_RING, Math.sqrt(seconds / RING_SECONDS)), "other");
    [at, space] = [graph.grid.pointOf(beyond), opening.to];
    if (opening.trip) sketch.line(...at, ...at, z, "chosen", heightIn(graph, space, at));
  }
  if (plan.endsIn(space)) trace(world, sketch, plan.stage(space, DIRECT), at);
}

export const graphOverlay: Overlay = {
  id: "route-graph",
  label: "Route graph",
  key: "The shorter edges of the graph that walkers plan over (blue), and its openings: doors, ends of links and lifts (orange).",
  draw: drawGraph,
};

export const routeOverlay: Overlay = {
  id: "route",
  label: "Planned route",
  key: `The way that this person means to take. Rings mark the waits that they expect: one of 1 m radius is ${RING_SECONDS} s.`,
  isPersonal: true,
  draw: drawRoute,
};
