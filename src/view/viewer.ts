import type { Group } from "three";
import type { Plan } from "../simulation/frame.ts";
import { type Colouring, COLOURINGS } from "./colouring.ts";
import { dispose } from "./dispose.ts";
import { People } from "./people.ts";
import { Stage } from "./stage.ts";
import { boundsOfPlan, buildVenue } from "./venue.ts";

/** Frames further apart than this many milliseconds are not a run in progress. */
const LONGEST_GLIDE = 250;

/** A venue and its people on a stage. */
export class Viewer {
  readonly stage: Stage;
  #venue?: Group;
  #people?: People;
  #colouring = COLOURINGS.clothes;
  #rows: Float32Array = new Float32Array(0);
  #shownAt = 0;
  #glide = 0;

  constructor(host: HTMLElement) {
    this.stage = new Stage(host);
    this.stage.renderer.setAnimationLoop(() => this.#draw());
  }

  open(plan: Plan): void {
    for (const old of [this.#venue, this.#people]) if (old) dispose(old);
    this.#venue = buildVenue(plan);
    this.#people = new People(plan.headCount);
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
