/** What lies flat on a floor: marks, and the soft shade at the foot of walls. */
import {
  BufferGeometry,
  Float32BufferAttribute,
  Mesh,
  MeshBasicMaterial,
  type MeshBasicMaterialParameters,
  ShapeGeometry,
} from "three";
import { contains, edgesOf, type Region } from "../../base/math/region.ts";
import { type Edge, lengthOf } from "../../level/venue/links.ts";
import { shapesOf } from "./solids.ts";

const SHADE_WIDTH = 0.3;
const SHADE = 0.2;

function paint(parameters: MeshBasicMaterialParameters): MeshBasicMaterial {
  const offset = { polygonOffset: true, polygonOffsetFactor: -2, polygonOffsetUnits: -2 };
  return new MeshBasicMaterial({ transparent: true, depthWrite: false, ...offset, ...parameters });
}

export function decal(region: Region, z: number, color: string, opacity: number): Mesh {
  const mesh = new Mesh(new ShapeGeometry(shapesOf(region)).translate(0, 0, z + 0.004), paint({ color, opacity }));
  mesh.visible = region.length > 0;
  return mesh;
}

/** Shade round whatever stands on `floor`. */
export function contactShade(standing: Region, floor: Region, z: number): Mesh {
  const [positions, colours]: number[][] = [[], []];
  const outward = (edge: Edge): number[] =>
    [edge[1][1] - edge[0][1], edge[0][0] - edge[1][0]].map((part) => (SHADE_WIDTH * part) / lengthOf(edge));
  for (const ring of standing) {
    for (const [i, edge] of edgesOf([ring]).entries()) {
      const [[ax, ay], [bx, by]] = edge;
      const [[dx, dy], [nextX, nextY]] = [outward(edge), outward([edge[1], ring[(i + 2) % ring.length]])];
      if (!contains(floor, (ax + bx + dx) / 2, (ay + by + dy) / 2)) continue;
      const corners = [
        [ax, ay, SHADE],
        [ax + dx, ay + dy, 0],
        [bx + dx, by + dy, 0],
        [bx, by, SHADE],
        [bx + nextX, by + nextY, 0],
      ];
      // The last triangle rounds an outer corner. At an inner one it faces down, and is not drawn.
      for (const [x, y, alpha] of [0, 1, 2, 0, 2, 3, 3, 2, 4].map((corner) => corners[corner])) {
        positions.push(x, y, z + 0.003);
        colours.push(0.01, 0.01, 0.02, alpha);
      }
    }
  }
  const geometry = new BufferGeometry()
    .setAttribute("position", new Float32BufferAttribute(positions, 3))
    .setAttribute("color", new Float32BufferAttribute(colours, 4));
  return new Mesh(geometry, paint({ vertexColors: true }));
}
