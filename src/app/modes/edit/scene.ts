/** What the 3D view shows under the drawing: the draft's geometry, the last run's congestion, and the traced picture. */
import { Box3, Vector3 } from "three";
import type { Point } from "../../../base/math/geometry.ts";
import { boundsOf, type Ring } from "../../../base/math/region.ts";
import { Sketch } from "../../../ecs/sketch.ts";
import type { Document } from "../../../editor/model/document.ts";
import { elevationOf } from "../../../editor/model/floors.ts";
import { middleOf } from "../../../editor/model/plane.ts";
import type { Plan } from "../../../presentation/frame.ts";
import { drawHeat } from "../../../systems/measurement/heat-drawing.ts";
import type { HeatCell } from "../../../systems/measurement/heat.ts";
import { Backdrop } from "../../../view/venue/backdrop.ts";
import type { Viewer } from "../../../view/viewer.ts";
import { byId } from "../../../widgets/dom.ts";
import { legendOf, showLegend } from "../../../widgets/legend.ts";

export class DraftScene {
  readonly #viewer: Viewer;
  readonly #backdrop: Backdrop;
  #heat: readonly HeatCell[] = [];
  #cut?: number;

  constructor(viewer: Viewer) {
    this.#viewer = viewer;
    this.#backdrop = new Backdrop(viewer.stage);
    byId("heat-close", HTMLButtonElement).addEventListener("click", () => this.showHeat([]));
  }

  #local([x, y]: Point, z: number): Vector3 {
    return new Vector3(x - this.#viewer.origin[0], y - this.#viewer.origin[1], z);
  }

  showPlan(plan: Plan, document: Document): void {
    this.#viewer.open(plan);
    this.showHeat(this.#heat);
    this.showFloor(document);
  }

  showHeat(cells: readonly HeatCell[]): void {
    const sketch = new Sketch();
    drawHeat(sketch, (this.#heat = cells), "jam", this.#viewer.origin);
    this.#viewer.overlay.show(sketch.toDrawing());
    this.#viewer.refresh();
    byId("heat-key", HTMLElement).hidden = sketch.patches.length === 0;
    showLegend(byId("heat-scale", HTMLElement), sketch.scale && legendOf(sketch.scale));
  }

  showFloor({ level, floor, picture }: Document): void {
    const z = elevationOf(level, floor);
    if (z !== this.#cut) this.#viewer.cutAbove((this.#cut = z));
    this.#backdrop.show(picture && { ...picture, corner: this.#local(picture.at, z).toArray() });
  }

  hide(): void {
    this.#cut = undefined;
    this.#backdrop.show();
  }

  /** Shows all of some points, with room round them to draw in. */
  frame(points: Ring, z: number): void {
    const { minX, minY, maxX, maxY } = boundsOf([
      points.length > 0
        ? points
        : [
            [0, 0],
            [30, 20],
          ],
    ]);
    const box = new Box3(this.#local([minX, minY], z), this.#local([maxX, maxY], z + 1));
    this.#viewer.stage.rig.fit(box.expandByVector(new Vector3(1, 1, 0)));
  }

  /** Brings some points to the middle, and closes in if the view is wide. */
  goTo(points: Ring, z: number): void {
    const { minX, minY, maxX, maxY } = boundsOf([points]);
    this.#viewer.stage.rig.centreOn(this.#local(middleOf(points), z), 20 + 2 * Math.max(maxX - minX, maxY - minY));
  }
}
