import { type Group, Vector3 } from "three";
import { FIELD, type Plan, ROW } from "../simulation/frame.ts";
import { type Colouring, COLOURINGS } from "./colouring.ts";
import { dispose } from "./dispose.ts";
import { Overlay } from "./overlay.ts";
import { People } from "./people.ts";
import { Stage } from "./stage.ts";
import { boundsOfPlan, buildVenue } from "./venue.ts";

/** Frames further apart than this many milliseconds are not a run in progress. */
const LONGEST_GLIDE = 250;

/** Pixels. */
const PICK_RADIUS = 50;

/** A venue and its people on a stage. */
export class Viewer {
  readonly stage: Stage;
  readonly overlay = new Overlay();
  #venue?: Group;
  #people?: People;
  #colouring = COLOURINGS.clothes;
  #rows: Float32Array = new Float32Array(0);
  #shownAt = 0;
  #glide = 0;

  constructor(host: HTMLElement) {
    this.stage = new Stage(host);
    this.stage.scene.add(this.overlay);
    this.stage.renderer.setAnimationLoop(() => this.#draw());
  }

  open(plan: Plan): void {
    for (const old of [this.#venue, this.#people]) if (old) dispose(old);
    this.#venue = buildVenue(plan);
    this.#people = new People(plan);
    this.#rows = new Float32Array(0);
    this.stage.scene.add(this.#venue, this.#people);
    this.stage.cover(boundsOfPlan(plan));
  }

  /** Glides to a frame over the time that the last one took to come. Returns the rows that it replaces. */
  show(rows: Float32Array): Float32Array {
    const [now, replaced] = [performance.now(), this.#rows];
    this.#glide = Math.max(1, Math.min(now - this.#shownAt, LONGEST_GLIDE));
    this.#shownAt = now;
    this.#rows = rows;
    this.#people?.show(rows, this.#colouring);
    return replaced;
  }

  colourBy(colouring: Colouring): void {
    this.#colouring = colouring;
    this.#people?.show(this.#rows, colouring);
    this.stage.invalidate();
  }

  /** The id of the person drawn nearest to a point of the window, if any is close to it. */
  personAt(x: number, y: number): number | undefined {
    const { left, top, width, height } = this.stage.renderer.domElement.getBoundingClientRect();
    const [rows, chest] = [this.#rows, new Vector3()];
    let [nearest, least]: [number | undefined, number] = [undefined, PICK_RADIUS];
    for (let at = 0; at < rows.length; at += ROW) {
      chest.set(rows[at + FIELD.x], rows[at + FIELD.y], rows[at + FIELD.z] + 1.1).project(this.stage.camera);
      const distance = Math.hypot(left + ((1 + chest.x) * width) / 2 - x, top + ((1 - chest.y) * height) / 2 - y);
      if (distance < least && chest.z < 1) [nearest, least] = [rows[at + FIELD.id], distance];
    }
    return nearest;
  }

  #draw(): void {
    if (this.#people && this.#glide > 0) {
      const share = Math.min(1, (performance.now() - this.#shownAt) / this.#glide);
      this.#people.blend = share;
      if (share === 1) this.#glide = 0;
      this.stage.invalidate();
    }
    this.stage.draw();
  }
}
