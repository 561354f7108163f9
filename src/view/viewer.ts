import { type Group, Raycaster, Vector2, Vector3 } from "three";
import { FIELD, type Fixtures, type Plan, ROW } from "../simulation/frame.ts";
import { type Colouring, COLOURINGS } from "./colouring.ts";
import { dispose } from "./dispose.ts";
import { Overlay } from "./overlay.ts";
import { Passages } from "./passages.ts";
import { People } from "./people.ts";
import { Stage } from "./stage.ts";
import { boundsOfPlan, buildVenue, showUpTo } from "./venue.ts";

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
  #passages?: Passages;
  #fixtures: Fixtures = { isOpen: new Uint8Array(0), carHeights: [] };
  #elevations: number[] = [];
  #cut = Infinity;
  /** The height of the first floor that is cut away. */
  #ceiling = Infinity;
  #colouring = COLOURINGS.clothes;
  #rows: Float32Array = new Float32Array(0);
  #shownAt = 0;
  #glide = 0;

  constructor(host: HTMLElement) {
    this.stage = new Stage(host);
    this.stage.scene.add(this.overlay);
    // Who is drawn in full depends on the camera, also while paused.
    this.stage.controls.addEventListener("end", () => this.#redraw());
    this.stage.renderer.setAnimationLoop(() => this.#draw());
  }

  open(plan: Plan): void {
    for (const old of [this.#venue, this.#people, this.#passages]) if (old) dispose(old);
    this.#venue = buildVenue(plan);
    this.#people = new People(plan);
    this.#rows = new Float32Array(0);
    this.#passages = new Passages(plan);
    this.#elevations = plan.floors.map(({ elevation }) => elevation);
    this.stage.scene.add(this.#venue, this.#people, this.#passages);
    this.cutAbove(this.#cut);
    this.stage.cover(boundsOfPlan(plan));
  }

  /** Glides to a frame over the time that the last one took to come. Returns the rows that it replaces. */
  show(rows: Float32Array, fixtures: Fixtures): Float32Array {
    const [now, replaced] = [performance.now(), this.#rows];
    this.#glide = Math.max(1, Math.min(now - this.#shownAt, LONGEST_GLIDE));
    this.#shownAt = now;
    this.#rows = rows;
    this.#fixtures = fixtures;
    this.#redraw();
    return replaced;
  }

  colourBy(colouring: Colouring): void {
    this.#colouring = colouring;
    this.#redraw();
  }

  /** Hides the floors above an elevation, and what is on them. */
  cutAbove(elevation: number): void {
    this.#cut = elevation;
    this.#ceiling = Math.min(...this.#elevations.filter((other) => other > elevation));
    if (this.#venue) showUpTo(this.#venue, elevation);
    this.overlay.ceiling = this.#ceiling;
    this.stage.relight();
    this.#redraw();
  }

  #redraw(): void {
    this.#people?.show(this.#rows, this.#colouring, this.#ceiling - 0.01, this.stage.camera.position);
    this.#passages?.show(this.#fixtures, this.#ceiling);
    this.stage.invalidate();
  }

  /** The index of the door or lift at a point of the window, or −1. */
  passageAt(x: number, y: number): number {
    const { left, top, width, height } = this.stage.renderer.domElement.getBoundingClientRect();
    const raycaster = new Raycaster();
    raycaster.setFromCamera(new Vector2((2 * (x - left)) / width - 1, 1 - (2 * (y - top)) / height), this.stage.camera);
    return this.#passages?.hitBy(raycaster) ?? -1;
  }

  /** The id of the person drawn nearest to a point of the window, if any is close to it. */
  personAt(x: number, y: number): number | undefined {
    const { left, top, width, height } = this.stage.renderer.domElement.getBoundingClientRect();
    const [rows, chest] = [this.#rows, new Vector3()];
    let [nearest, least]: [number | undefined, number] = [undefined, PICK_RADIUS];
    for (let at = 0; at < rows.length; at += ROW) {
      chest.set(rows[at + FIELD.x], rows[at + FIELD.y], rows[at + FIELD.z] + 1.1).project(this.stage.camera);
      const distance = Math.hypot(left + ((1 + chest.x) * width) / 2 - x, top + ((1 - chest.y) * height) / 2 - y);
      if (distance < least && chest.z < 1 && rows[at + FIELD.z] < this.#ceiling)
        [nearest, least] = [rows[at + FIELD.id], distance];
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
