import { type Group, Raycaster, Vector2, Vector3 } from "three";
import { MOBILITY, PERSON_TYPES } from "../level/mobility.ts";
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

const STANDING_EYES = 1.6;
const SEATED_EYES = 1.2;

/** Radians anticlockwise from east, and up from level. */
export interface Gaze {
  yaw: number;
  pitch: number;
}

/** A venue and its people on a stage. */
export class Viewer {
  readonly stage: Stage;
  readonly overlay = new Overlay();
  #venue?: Group;
  #plan?: Plan;
  #eyes?: { id: number; gaze: Gaze };
  readonly #eyesFrom = new Vector3();
  readonly #eyesTo = new Vector3();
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
    for (const old of [this.#people, this.#passages]) if (old) dispose(old);
    this.#plan = plan;
    this.#people = new People(plan);
    this.#rows = new Float32Array(0);
    this.#passages = new Passages(plan);
    this.#elevations = plan.floors.map(({ elevation }) => elevation);
    this.stage.scene.add(this.#people, this.#passages);
    this.#buildVenue();
    this.stage.cover(boundsOfPlan(plan));
  }

  #buildVenue(): void {
    if (this.#venue) dispose(this.#venue);
    this.#venue = this.#plan && buildVenue(this.#plan, !this.#eyes);
    if (this.#venue) this.stage.scene.add(this.#venue);
    this.cutAbove(this.#cut);
  }

  /** Sees through a person's eyes, with walls at their full height. Without one, the orbiting camera returns. */
  lookThrough(eyes?: { id: number; gaze: Gaze }): void {
    const hasChanged = !eyes !== !this.#eyes;
    this.#eyes = eyes;
    if (eyes) this.#trackEyes(eyes.id, hasChanged);
    else this.stage.lookFrom();
    if (hasChanged) this.#buildVenue();
  }

  #trackEyes(id: number, isNew: boolean): void {
    const rows = this.#rows;
    let at = rows.length - ROW;
    while (at > 0 && rows[at + FIELD.id] !== id) at -= ROW;
    const type = PERSON_TYPES[rows[at + FIELD.type]];
    const height = type !== "none" && MOBILITY[type].isStepFree ? SEATED_EYES : STANDING_EYES;
    this.#eyesTo.set(rows[at + FIELD.x], rows[at + FIELD.y], rows[at + FIELD.z] + height);
    this.#eyesFrom.copy(isNew ? this.#eyesTo : this.stage.active.position);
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
    const shown = this.#eyes ? Infinity : elevation;
    this.#ceiling = Math.min(...this.#elevations.filter((other) => other > shown));
    if (this.#venue) showUpTo(this.#venue, shown);
    this.overlay.ceiling = this.#ceiling;
    this.stage.relight();
    this.#redraw();
  }

  #redraw(): void {
    if (this.#people) this.#people.hidden = this.#eyes?.id ?? 0;
    this.#people?.show(this.#rows, this.#colouring, this.#ceiling - 0.01, this.stage.active.position);
    this.#passages?.show(this.#fixtures, this.#ceiling);
    this.stage.invalidate();
  }

  /** The index of the door or lift at a point of the window, or −1. */
  passageAt(x: number, y: number): number {
    const { left, top, width, height } = this.stage.renderer.domElement.getBoundingClientRect();
    const raycaster = new Raycaster();
    raycaster.setFromCamera(new Vector2((2 * (x - left)) / width - 1, 1 - (2 * (y - top)) / height), this.stage.active);
    return this.#passages?.hitBy(raycaster) ?? -1;
  }

  /** The id of the person drawn nearest to a point of the window, if any is close to it. */
  personAt(x: number, y: number): number | undefined {
    const { left, top, width, height } = this.stage.renderer.domElement.getBoundingClientRect();
    const [rows, chest] = [this.#rows, new Vector3()];
    let [nearest, least]: [number | undefined, number] = [undefined, PICK_RADIUS];
    for (let at = 0; at < rows.length; at += ROW) {
      chest.set(rows[at + FIELD.x], rows[at + FIELD.y], rows[at + FIELD.z] + 1.1).project(this.stage.active);
      const distance = Math.hypot(left + ((1 + chest.x) * width) / 2 - x, top + ((1 - chest.y) * height) / 2 - y);
      if (distance < least && chest.z < 1 && rows[at + FIELD.z] < this.#ceiling)
        [nearest, least] = [rows[at + FIELD.id], distance];
    }
    return nearest;
  }

  #draw(): void {
    const share = this.#glide > 0 ? Math.min(1, (performance.now() - this.#shownAt) / this.#glide) : 1;
    if (this.#eyes) {
      const { yaw, pitch } = this.#eyes.gaze;
      this.stage.lookFrom(
        this.#eyesFrom.clone().lerp(this.#eyesTo, share),
        new Vector3(Math.cos(yaw), Math.sin(yaw), Math.tan(pitch)),
      );
    }
    if (this.#people && this.#glide > 0) {
      this.#people.blend = share;
      if (share === 1) this.#glide = 0;
      this.stage.invalidate();
    }
    this.stage.draw();
  }
}
