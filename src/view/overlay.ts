import { BufferAttribute, BufferGeometry, Color, Group, Mesh, MeshBasicMaterial, Plane, Vector3 } from "three";
import { LineMaterial } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import { type Drawing, SCALE_INK } from "../simulation/sketch.ts";
import { rampColour } from "./colouring.ts";

const INKS = ["#7d8794", "#0072b2", "#e25a00", "#009e73"].map((colour) => new Color(colour));
const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];
const LIFT = 0.03;

function colourOf(ink: number): Color {
  return ink >= SCALE_INK ? rampColour(ink - SCALE_INK) : INKS[ink];
}

/** Shows the simulation's drawings: lines and patches on the floor. */
export class Overlay extends Group {
  readonly #lines = new LineSegments2(
    new LineSegmentsGeometry(),
    new LineMaterial({ linewidth: 2, vertexColors: true, transparent: true }),
  );
  readonly #patches = new Mesh(
    new BufferGeometry(),
    new MeshBasicMaterial({ vertexColors: true, transparent: true, opacity: 0.75, depthWrite: false }),
  );

  readonly #cut = new Plane(new Vector3(0, 0, -1), 1e6);

  /** Nothing above this height is drawn. */
  set ceiling(height: number) {
    this.#cut.constant = Math.min(height - 0.01, 1e6);
  }

  constructor() {
    super();
    this.#lines.position.z = 2 * LIFT;
    this.#lines.material.clippingPlanes = this.#patches.material.clippingPlanes = [this.#cut];
    this.add(this.#patches, this.#lines);
    this.show();
  }

  show(drawing?: Drawing): void {
    this.#lines.visible = Boolean(drawing?.lines.length);
    this.#patches.visible = Boolean(drawing?.patches.length);
    if (drawing && this.#lines.visible) this.#showLines(drawing.lines);
    if (drawing && this.#patches.visible) this.#showPatches(drawing.patches);
  }

  #showLines(lines: Float32Array): void {
    const [positions, colours] = [0, 1].map(() => new Float32Array((6 * lines.length) / 7));
    for (let from = 0, to = 0; from < lines.length; from += 7, to += 6) {
      positions.set(lines.subarray(from, from + 6), to);
      for (const end of [to, to + 3]) colourOf(lines[from + 6]).toArray(colours, end);
    }
    this.#lines.geometry.dispose();
    this.#lines.geometry = new LineSegmentsGeometry().setPositions(positions).setColors(colours);
  }

  #showPatches(patches: Float32Array): void {
    const [positions, colours] = [0, 1].map(() => new Float32Array((18 * patches.length) / 5));
    for (let from = 0, to = 0; from < patches.length; from += 5) {
      const colour = colourOf(patches[from + 4]);
      for (const [dx, dy] of CORNERS) {
        colour.toArray(colours, to);
        positions[to++] = patches[from] + (dx * patches[from + 3]) / 2;
        positions[to++] = patches[from + 1] + (dy * patches[from + 3]) / 2;
        positions[to++] = patches[from + 2] + LIFT;
      }
    }
    this.#patches.geometry.dispose();
    this.#patches.geometry = new BufferGeometry()
      .setAttribute("position", new BufferAttribute(positions, 3))
      .setAttribute("color", new BufferAttribute(colours, 3));
  }
}
