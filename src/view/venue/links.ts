/** Stairs, ramps and escalators. */
import { ExtrudeGeometry, type Mesh } from "three";
import { intersect, subtract, thicken } from "../../base/math/clipping.ts";
import type { Region } from "../../base/math/region.ts";
import { segmentsOf } from "../../level/plane.ts";
import { heightOn, type Link, rungAt } from "../../level/venue/links.ts";
import type { Paint } from "../objects.ts";
import { decal } from "./paint.ts";
import { shapesOf, Solids } from "./solids.ts";

const RISER = 0.17;
export const RAILS = { side: "#f0efec", top: "#3d4550" };
const LOOKS = {
  stairs: { side: "#a9a59c", top: "#ddd7ca", rail: RAILS.side },
  ramp: { side: "#a9a59c", top: "#c9d6e2", rail: RAILS.side },
  escalator: { side: "#30353c", top: "#7c848e", rail: "#b9c2cc" },
};

/** A flight shorter than this, as between two rows of seats, has no balustrade. */
const SHORTEST_RAILED = 1.5;

/** A solid that follows the link's slope, between two heights above it. */
function sloped(link: Link, region: Region, from: number, to: number): ExtrudeGeometry {
  const geometry = new ExtrudeGeometry(shapesOf(region), { depth: to - from, bevelEnabled: false });
  const position = geometry.getAttribute("position");
  for (let i = 0; i < position.count; i++)
    position.setZ(i, position.getZ(i) + from + heightOn(link, position.getX(i), position.getY(i)));
  geometry.computeVertexNormals();
  return geometry;
}

/** What is painted on a link, just over the edges of its steps. */
export function markLink(link: Link, { region, paint }: { region: Region; paint: Paint }): Mesh {
  const mesh = decal(
    intersect(region, [link.corners]),
    link.kind === "ramp" ? 0 : RISER / 2,
    paint.colour,
    paint.opacity,
  );
  const position = mesh.geometry.getAttribute("position");
  for (let i = 0; i < position.count; i++)
    position.setZ(i, position.getZ(i) + heightOn(link, position.getX(i), position.getY(i)));
  return mesh;
}

export function buildLink(link: Link): Mesh {
  const { corners, rungs, from, to, kind, run, part } = link;
  const look = LOOKS[kind];
  const solids = new Solids();
  const sides = [0, 1].map((end) => rungs.map((rung) => rung[end]));
  const rise = to.z - from.z;
  const steps = kind === "ramp" ? 0 : Math.max(1, Math.round(Math.abs(rise) / RISER));
  for (const [k, far] of steps === 0 ? rungs.slice(1).entries() : [])
    solids.add(sloped(link, [[...rungs[k], far[1], far[0]]], -0.2, 0), look.side, look.top);
  for (let step = 0; step < steps; step++) {
    const [near, far] = [rungAt(link, step / steps), rungAt(link, (step + 1) / steps)];
    const top = from.z + (rise * (step + 0.5)) / steps;
    solids.extrude([[...near, far[1], far[0]]], top - 0.35, top, look.side, look.top);
  }
  const isRailed = run >= SHORTEST_RAILED || part?.kind === "stairwell";
  for (const side of isRailed ? sides.flatMap((line) => segmentsOf(line, false)) : []) {
    const strip = subtract(thicken(side, 0.24), [corners]);
    solids.add(sloped(link, strip, -0.45, 0.9), look.rail);
    solids.add(sloped(link, strip, 0.9, 0.96), RAILS.top);
  }
  return solids.toMesh();
}
