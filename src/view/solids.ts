import {
  BufferAttribute,
  type BufferGeometry,
  Color,
  ExtrudeGeometry,
  Mesh,
  MeshLambertMaterial,
  Path,
  Shape,
  Vector2,
} from "three";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";
import { piecesOf, type Region, type Ring } from "../math/region.ts";

function toVectors(ring: Ring): Vector2[] {
  return ring.map(([x, y]) => new Vector2(x, y));
}

export function shapesOf(region: Region): Shape[] {
  return piecesOf(region).map(([outline, ...holes]) =>
    Object.assign(new Shape(toVectors(outline)), { holes: holes.map((hole) => new Path(toVectors(hole))) }),
  );
}

/** Collects coloured solids into one mesh, so that a whole floor is one draw call. */
export class Solids {
  readonly #parts: BufferGeometry[] = [];

  /** Faces that look up get the colour `top`. */
  add(geometry: BufferGeometry, side: string, top = side): void {
    const part = geometry.index ? geometry.toNonIndexed() : geometry;
    const normals = part.getAttribute("normal");
    const colours = new Float32Array(3 * normals.count);
    const [sideColour, topColour] = [new Color(side), new Color(top)];
    for (let i = 0; i < normals.count; i++) (normals.getZ(i) > 0.7 ? topColour : sideColour).toArray(colours, 3 * i);
    this.#parts.push(part.deleteAttribute("uv").setAttribute("color", new BufferAttribute(colours, 3)));
  }

  extrude(region: Region, from: number, to: number, side: string, top = side): void {
    if (region.length > 0)
      this.add(
        new ExtrudeGeometry(shapesOf(region), { depth: to - from, bevelEnabled: false }).translate(0, 0, from),
        side,
        top,
      );
  }

  toMesh(): Mesh {
    const mesh = new Mesh(
      this.#parts.length > 0 ? mergeGeometries(this.#parts) : undefined,
      new MeshLambertMaterial({ vertexColors: true }),
    );
    mesh.castShadow = mesh.receiveShadow = true;
    return mesh;
  }
}
