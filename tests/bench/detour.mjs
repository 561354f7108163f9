// DetourCrowd on a level's geometry, with the people where Footfall put them.
import { Crowd, init } from "recast-navigation";
import { generateSoloNavMesh } from "recast-navigation/generators";
import { ShapeUtils, Vector2 } from "three";
import { closestPoint, piecesOf } from "../../dist/base/math/region.js";

const RADIUS = 0.25;
const STEP = 0.05;

function navMeshOf(walkable, cellSize) {
  const [positions, indices] = [[], []];
  for (const piece of piecesOf(walkable)) {
    const [outline, ...holes] = piece.map((ring) => ring.map(([x, y]) => new Vector2(x, y)));
    const first = positions.length / 3;
    for (const { x, y } of [outline, ...holes].flat()) positions.push(x, 0, y);
    for (const [a, b, c] of ShapeUtils.triangulateShape(outline, holes)) indices.push(first + a, first + c, first + b);
  }
  const { success, navMesh, error } = generateSoloNavMesh(positions, indices, {
    cs: cellSize,
    walkableRadius: Math.round(RADIUS / cellSize),
    maxEdgeLen: 0,
  });
  if (!success) throw new Error(error);
  return navMesh;
}

/** Returns a function that takes one step, and one that gives the mean metres gained towards the exit. */
export async function startDetour({ world: { venue, components, size } }) {
  await init();
  const { Position, Walker } = components;
  const crowd = new Crowd(navMeshOf(venue.floors[0].walkable, RADIUS), { maxAgents: size, maxAgentRadius: RADIUS });
  const target = { x: 0, y: 0 };
  const remaining = (x, y) => closestPoint(venue.exits[0].region, x, y, target);
  const agents = Array.from({ length: size }, (_, k) => {
    const [x, y] = [Position.x[k + 1], Position.y[k + 1]];
    const agent = crowd.addAgent({ x, y: 0, z: y }, { radius: RADIUS, maxSpeed: Walker.speed[k + 1] });
    const before = remaining(x, y);
    agent.requestMoveTarget({ x: target.x, y: 0, z: target.y });
    return { agent, before };
  });
  return {
    step: () => crowd.update(STEP),
    gained: () =>
      agents.reduce((sum, { agent, before }) => sum + before - remaining(agent.position().x, agent.position().z), 0) /
      size,
  };
}
