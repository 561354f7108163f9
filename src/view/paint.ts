/** What lies flat on a floor: marks, and the soft shade at the foot of walls. */
import {
  BufferGeometry,
  Float32BufferAttribute,
  Mesh,
  MeshBasicMaterial,
  type MeshBasicMaterialParameters,
  ShapeGeometry,
} from "three";
import { lengthOf } from "../level/links.ts";
import { contains, edgesOf, type Region } from "../math/region.ts";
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
  for (const edge of edgesOf(standing)) {
    const [[ax, ay], [bx, by]] = edge;
    const [dx, dy] = [by - ay, ax - bx].map((part) => (SHADE_WIDTH * part) / lengthOf(edge));
    if (!contains(floor, (ax + bx + dx) / 2, (ay + by + dy) / 2)) continue;
    const corners = [
      [ax, ay, SHADE],
      [ax + dx, ay + dy, 0],
      [bx + dx, by + dy, 0],
      [bx, by, SHADE],
    ];
    for (const [x, y, alpha] of [0, 1, 2, 0, 2, 3].map((i) => corners[i])) {
      positions.push(x, y, z + 0.003);
      colours.push(0.01, 0.01, 0.02, alpha);
    }
  }
  const geometry = new BufferGeometry()
    .setAttribute("position", new Float32BufferAttribute(positions, 3))
    .setAttribute("color", new Float32BufferAttribute(colours, 4));
  return new Mesh(geometry, paint({ vertexColors: true }));
}
