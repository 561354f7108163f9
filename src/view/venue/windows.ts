/** Windows: a frame and a pane in an opening of a wall. */
import { BoxGeometry, Mesh, MeshLambertMaterial } from "three";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";
import { type Edge, lengthOf, pointAlong } from "../../level/venue/links.ts";
import { DOOR_HEIGHT } from "./signs.ts";
import type { Solids } from "./solids.ts";

export const SILL = 0.9;
const FRAME = { colour: "#6f8796", size: 0.05 };
const PANE_WIDTH = 1.2;

/** Adds the frames to `solids`, and returns the glass. */
export function buildWindows(solids: Solids, edges: readonly Edge[], z: number, wallHeight: number): Mesh {
  const [bottom, top] = [z + SILL, z + Math.min(DOOR_HEIGHT, wallHeight)];
  const panes = edges.map((edge) => {
    const [length, bays] = [lengthOf(edge), Math.max(1, Math.min(50, Math.round(lengthOf(edge) / PANE_WIDTH)))];
    const half = FRAME.size / length / 2;
    for (const height of [bottom, top - FRAME.size]) solids.beam(edge, 0.08, height, height + FRAME.size, FRAME.colour);
    for (let k = 0; k <= bays; k++)
      solids.beam(
        [pointAlong(edge, k / bays - half), pointAlong(edge, k / bays + half)],
        0.07,
        bottom,
        top - 0.01,
        FRAME.colour,
      );
    return new BoxGeometry(length, 0.02, top - bottom - FRAME.size)
      .rotateZ(Math.atan2(edge[1][1] - edge[0][1], edge[1][0] - edge[0][0]))
      .translate(...pointAlong(edge, 0.5), (bottom + top) / 2);
  });
  const glass = new MeshLambertMaterial({ color: "#9cc7e6", transparent: true, opacity: 0.3, depthWrite: false });
  return new Mesh(mergeGeometries(panes), glass);
}
