import { cos, sin } from "../base/math/portable.ts";
import { RAMPS } from "../base/palettes.ts";

/**
 * The colours of overlays. A drawing's ink is an index into these, or one of the bases below plus a share from 0 to 1 of
 * a scale: the usual one, the one for heat, or the one for differences, which is neutral at a half.
 */
export const INK = { faint: 0, plain: 1, chosen: 2, other: 3 } as const;
export const SCALE_INK = 10;
export const HEAT_INK = 20;
export const DIFFERENCE_INK = 30;

/** The ends of a scale, in words with units. */
export interface Scale {
  ink: number;
  from: string;
  to: string;
}

/** Lines as two points and an ink, and square patches as a centre, a size and an ink. */
export interface Drawing {
  lines: Float32Array;
  patches: Float32Array;
  /** The person whose view is drawn, or 0. */
  focus: number;
  scale?: Scale;
}

export class Sketch {
  readonly lines: number[] = [];
  readonly patches: number[] = [];
  scale?: Scale;

  toDrawing(focus = 0): Drawing {
    return { lines: Float32Array.from(this.lines), patches: Float32Array.from(this.patches), focus, scale: this.scale };
  }

  line(x: number, y: number, toX: number, toY: number, z: number, ink: number, toZ = z): void {
    this.lines.push(x, y, z, toX, toY, toZ, ink);
  }

  outline(corners: readonly (readonly number[])[], z: number, ink: number): void {
    for (const [i, [x, y]] of corners.entries()) {
      const [toX, toY] = corners[(i + 1) % corners.length];
      this.line(x, y, toX, toY, z, ink);
    }
  }

  /** `reach` may shorten the radius in a direction. */
  circle(
    x: number,
    y: number,
    z: number,
    radius: number,
    ink: number,
    reach = (_ux: number, _uy: number): number => radius,
  ): void {
    const corners = Array.from({ length: 48 }, (_, i) => {
      const [ux, uy] = [cos((i * Math.PI) / 24), sin((i * Math.PI) / 24)];
      const length = Math.min(radius, reach(ux, uy));
      return [x + length * ux, y + length * uy];
    });
    this.outline(corners, z, ink);
  }

  patch(x: number, y: number, z: number, size: number, ink: number): void {
    this.patches.push(x, y, z, size, ink);
  }
}

/** The scale that an ink of a drawing is on. */
export function rampOf(ink: number): string[] {
  return ink >= DIFFERENCE_INK ? RAMPS.difference : ink >= HEAT_INK ? RAMPS.heat : RAMPS.usual;
}
