/** The camera that looks at a venue from outside: orbiting it, or straight down as a plan. */
import { type Box3, MOUSE, PerspectiveCamera, TOUCH, Vector3 } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";

/** The scene uses the level's axes: x east, y north, z up. */
export const UP = new Vector3(0, 0, 1);
const ORBIT = { fov: 32, from: new Vector3(0.22, -0.72, 0.8).normalize() };
/** So long a lens is as good as a parallel projection, and needs no second kind of camera. */
const PLAN = { fov: 2, from: new Vector3(0, -1e-5, 1).normalize() };

function slopeOf(fov: number): number {
  return Math.tan((fov * Math.PI) / 360);
}

export class Rig {
  readonly camera = new PerspectiveCamera(ORBIT.fov);
  readonly controls: OrbitControls;
  #bounds?: Box3;
  #orbitFrom = ORBIT.from;
  #isLeftTaken = false;

  constructor(canvas: HTMLElement, host: HTMLElement) {
    this.camera.up.copy(UP);
    this.camera.position.copy(ORBIT.from).multiplyScalar(30);
    this.controls = new OrbitControls(this.camera, canvas);
    Object.assign(this.controls, { maxPolarAngle: 0.49 * Math.PI, screenSpacePanning: false, zoomToCursor: true });
    this.controls.listenToKeyEvents(host);
    this.#configure();
  }

  get isPlan(): boolean {
    return this.camera.fov === PLAN.fov;
  }

  /** Keeps what is in the middle, and its size on the screen. */
  set isPlan(isPlan: boolean) {
    if (isPlan === this.isPlan) return;
    const { camera, controls } = this;
    const span = this.span;
    if (isPlan) this.#orbitFrom = camera.position.clone().sub(controls.target).normalize();
    camera.fov = (isPlan ? PLAN : ORBIT).fov;
    camera.position
      .copy(controls.target)
      .addScaledVector(isPlan ? PLAN.from : this.#orbitFrom, span / 2 / slopeOf(camera.fov));
    this.#configure();
  }

  /** While the left button and one finger draw, the other buttons and two fingers move the camera. */
  set isLeftTaken(isTaken: boolean) {
    this.#isLeftTaken = isTaken;
    this.#configure();
  }

  /** The metres from the bottom of the view to its top, at what it looks at. */
  get span(): number {
    return 2 * slopeOf(this.camera.fov) * this.camera.position.distanceTo(this.controls.target);
  }

  /** Where an ordinary lens would stand to show things at this size. */
  get viewpoint(): Vector3 {
    const { camera, controls } = this;
    return controls.target.clone().lerp(camera.position, slopeOf(camera.fov) / slopeOf(ORBIT.fov));
  }

  #configure(): void {
    const { controls, isPlan } = this;
    const main = isPlan ? MOUSE.PAN : MOUSE.ROTATE;
    controls.enableRotate = !isPlan;
    controls.mouseButtons = this.#isLeftTaken
      ? { MIDDLE: MOUSE.PAN, RIGHT: main }
      : { LEFT: main, MIDDLE: MOUSE.PAN, RIGHT: MOUSE.PAN };
    controls.touches = { ONE: this.#isLeftTaken ? null : isPlan ? TOUCH.PAN : TOUCH.ROTATE, TWO: TOUCH.DOLLY_PAN };
    controls.minDistance = 0.6 / slopeOf(this.camera.fov);
    controls.maxDistance = (3 * this.#size + 300) / slopeOf(this.camera.fov);
    controls.update();
    this.prepare();
    controls.dispatchEvent({ type: "change" });
  }

  get #size(): number {
    return this.#bounds?.min.distanceTo(this.#bounds.max) ?? 0;
  }

  cover(bounds: Box3): void {
    this.#bounds = bounds;
    this.#configure();
  }

  /** Moves the camera as close as it can be with a box in view. */
  fit(box = this.#bounds): void {
    if (!box) return;
    const { camera, controls } = this;
    const { from } = this.isPlan ? PLAN : ORBIT;
    const { min, max } = box;
    const centre = box.getCenter(new Vector3());
    const right = new Vector3().crossVectors(UP, from).normalize();
    const up = new Vector3().crossVectors(from, right);
    const slope = 0.9 * slopeOf(camera.fov);
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((i) =>
      new Vector3(i & 1 ? max.x : min.x, i & 2 ? max.y : min.y, i & 4 ? max.z : min.z).sub(centre),
    );
    // Each side of the view is a plane that must pass outside every corner.
    const extent = (axis: Vector3, sign: number, tangent: number): number =>
      Math.max(...corners.map((corner) => sign * corner.dot(axis) + tangent * corner.dot(from)));
    const [top, bottom] = [1, -1].map((sign) => extent(up, sign, slope));
    const [east, west] = [1, -1].map((sign) => extent(right, sign, slope * camera.aspect));
    const distance = Math.max((top + bottom) / 2, (east + west) / 2 / camera.aspect, 1.7) / slope;
    camera.position
      .copy(centre)
      .addScaledVector(up, (top - bottom) / 2)
      .addScaledVector(right, (east - west) / 2)
      .addScaledVector(from, distance);
    controls.target.copy(camera.position).addScaledVector(from, (min.z - camera.position.z) / from.z);
    this.#configure();
  }

  /** Slides the view to look at a point, and closes in on it if it shows more than `span` metres. */
  centreOn(point: Vector3, span = Infinity): void {
    const { camera, controls } = this;
    const share = Math.min(1, span / this.span);
    camera.position.sub(controls.target).multiplyScalar(share).add(point);
    controls.target.copy(point);
    controls.update();
  }

  /** Takes the view of another rig, whose scene lies at an offset from this one's. */
  copy(other: Rig, offset: Vector3): void {
    this.camera.fov = other.camera.fov;
    this.camera.position.copy(other.camera.position).add(offset);
    this.controls.target.copy(other.controls.target).add(offset);
    this.#configure();
  }

  /** Brings the camera's matrices up to date. The depth range is kept tight, so that paint on floors does not flicker. */
  prepare(): void {
    const { camera } = this;
    const distance = camera.position.distanceTo(this.controls.target);
    camera.near = Math.max(distance / 20, this.isPlan ? distance - this.#size : 0);
    camera.far = 4 * distance + 2 * this.#size;
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
  }
}
