/** Marks on a 2D canvas that lies over the 3D view. */
import type { Point } from "../../base/math/geometry.ts";
import type { Shape } from "../model/things.ts";
import type { Lens } from "./lens.ts";

export interface Ink {
  colour: string;
  /** Pixels. */
  width?: number;
  /** The opacity of the fill. */
  fill?: number;
  dash?: number[];
}

export class Painter {
  readonly lens: Lens;
  readonly #pen: CanvasRenderingContext2D;

  /** Clears the canvas. */
  constructor(canvas: HTMLCanvasElement, lens: Lens) {
    const [width, height] = [lens.width, lens.height].map((side) => Math.round(side * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.lens = lens;
    this.#pen = canvas.getContext("2d")!;
    this.#pen.reset();
    this.#pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(this.#pen, {
      font: "600 11px Inter, system-ui, sans-serif",
      textAlign: "center",
      textBaseline: "middle",
    });
  }

  shapes(shapes: readonly Shape[], { colour, width = 1.5, fill = 0, dash = [] }: Ink): void {
    const pen = this.#pen;
    Object.assign(pen, { strokeStyle: colour, fillStyle: colour, lineWidth: width, miterLimit: 4 });
    pen.setLineDash(dash);
    for (const { points, form } of shapes) {
      if (form === "dots") {
        for (const point of points) this.mark(point, "round", 4, colour, colour);
        continue;
      }
      pen.beginPath();
      for (const [x, y] of this.lens.trace(points, form === "ring")) pen.lineTo(x, y);
      if (form === "ring") pen.closePath();
      pen.globalAlpha = fill;
      if (form === "ring" && fill > 0) pen.fill();
      pen.globalAlpha = 1;
      pen.stroke();
    }
  }

  mark(at: Point, form: "round" | "square", radius: number, stroke: string, fill = "#fff"): void {
    const [pen, spot] = [this.#pen, this.lens.toScreen(at)];
    if (!spot) return;
    pen.save();
    Object.assign(pen, { strokeStyle: stroke, fillStyle: fill, lineWidth: 1.5 });
    pen.setLineDash([]);
    pen.beginPath();
    pen.roundRect(spot[0] - radius, spot[1] - radius, 2 * radius, 2 * radius, form === "round" ? radius : 1);
    for (const paint of ["fill", "stroke"] as const) pen[paint]();
    pen.restore();
  }

  arrow(from: Point, to: Point, ink: Ink): void {
    const [pen, a, b] = [this.#pen, this.lens.toScreen(from), this.lens.toScreen(to)];
    if (!a || !b) return;
    this.shapes([{ points: [from, to], form: "line" }], ink);
    const angle = Math.atan2(b[1] - a[1], b[0] - a[0]);
    pen.setLineDash([]);
    pen.beginPath();
    for (const [turn, length] of [
      [0.5, 8],
      [0, 0],
      [-0.5, 8],
    ])
      pen.lineTo(b[0] - length * Math.cos(angle + turn), b[1] - length * Math.sin(angle + turn));
    pen.stroke();
  }

  /** `lift` moves it up the screen, by pixels. */
  label(at: Point, text: string, colour: string, background: string, lift = 0): void {
    const [pen, spot] = [this.#pen, this.lens.toScreen(at)];
    if (!spot) return;
    const shown = text.length > 32 ? `${text.slice(0, 31)}…` : text;
    const width = pen.measureText(shown).width + 10;
    pen.fillStyle = background;
    pen.beginPath();
    pen.roundRect(spot[0] - width / 2, spot[1] - lift - 9, width, 18, 4);
    pen["fill"]();
    pen.fillStyle = colour;
    pen.fillText(shown, spot[0], spot[1] - lift + 0.5);
  }
}
