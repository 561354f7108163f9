/** Between a floor's plane, in the level's coordinates, and the pixels of a view of it. */
import { Matrix3, Matrix4, Vector3 } from "three";
import type { Point } from "../../base/math/geometry.ts";
import type { Ring } from "../../base/math/region.ts";
import type { Viewer } from "../../view/viewer.ts";

/** What is closer to the camera than this many metres is cut off. */
const NEAR = 0.2;

export class Lens {
  readonly width: number;
  readonly height: number;
  readonly #origin: Point;
  readonly #forward: Matrix3;
  readonly #backward: Matrix3;

  constructor({ stage, origin }: Viewer, elevation: number, width: number, height: number) {
    const { camera } = stage.rig;
    stage.fillHost();
    stage.rig.prepare();
    const e = new Matrix4().multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse).elements;
    const [x, y, w] = [0, 1, 3].map((row) => [e[row], e[4 + row], e[8 + row] * elevation + e[12 + row]] as const);
    const toPixels = new Matrix3(width / 2, 0, width / 2, 0, -height / 2, height / 2, 0, 0, 1);
    this.#forward = toPixels.multiply(new Matrix3(...x, ...y, ...w));
    this.#backward = this.#forward.clone().invert();
    this.#origin = origin;
    this.width = width;
    this.height = height;
  }

  #lift([x, y]: Point): Vector3 {
    return new Vector3(x - this.#origin[0], y - this.#origin[1], 1).applyMatrix3(this.#forward);
  }

  /** Nothing for a point behind the camera. */
  toScreen(point: Point): Point | undefined {
    const { x, y, z } = this.#lift(point);
    return z > NEAR ? [x / z, y / z] : undefined;
  }

  /** A line or a ring on the screen, less what is behind the camera. */
  trace(points: Ring, isClosed: boolean): Point[] {
    const lifted = points.map((point) => this.#lift(point));
    return lifted
      .flatMap((point, i) => {
        const next: Vector3 | undefined = lifted[isClosed ? (i + 1) % lifted.length : i + 1];
        const isCut = next && point.z > NEAR !== next.z > NEAR;
        return [
          ...(point.z > NEAR ? [point] : []),
          ...(isCut ? [point.clone().lerp(next, (NEAR - point.z) / (next.z - point.z))] : []),
        ];
      })
      .map(({ x, y, z }) => [x / z, y / z]);
  }

  /** Nothing for a pixel above the horizon. */
  toPlane([px, py]: Point): Point | undefined {
    const { x, y, z } = new Vector3(px, py, 1).applyMatrix3(this.#backward);
    return z > 0 ? [x / z + this.#origin[0], y / z + this.#origin[1]] : undefined;
  }

  /** The metres in a pixel, across the screen, at a pixel. */
  scaleAt([px, py]: Point = [this.width / 2, this.height / 2]): number {
    const [a, b] = [this.toPlane([px, py]), this.toPlane([px + 1, py])];
    return a && b ? Math.hypot(a[0] - b[0], a[1] - b[1]) : 1;
  }
}
