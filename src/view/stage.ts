import {
  Box3,
  Color,
  DirectionalLight,
  HemisphereLight,
  PerspectiveCamera,
  Scene,
  Sphere,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { CSS2DRenderer } from "three/addons/renderers/CSS2DRenderer.js";
import { buildSky } from "./sky.ts";

const BACKDROP = "#e4e8ec";

/** The scene uses the level's axes: x east, y north, z up. */
const UP = new Vector3(0, 0, 1);
const VIEW_FROM = new Vector3(0.22, -0.72, 0.8).normalize();
const SUN_FROM = new Vector3(-0.5, -0.35, 1).normalize();

/** The renderer, lights and camera. It draws only when something has changed. */
export class Stage {
  readonly scene = new Scene();
  readonly camera = new PerspectiveCamera(32, 1, 0.1, 1000);
  readonly controls: OrbitControls;
  readonly renderer = new WebGLRenderer({ antialias: true });
  readonly #labels = new CSS2DRenderer();
  readonly #sun = new DirectionalLight("#fff8ee", 1.35);
  readonly #bounds = new Box3();
  readonly #eyes = new PerspectiveCamera(68, 1, 0.1, 800);
  readonly #sky = buildSky();
  #isStale = true;

  /** Throws if the browser has no WebGL 2. */
  constructor(host: HTMLElement) {
    const { renderer, camera, scene } = this;
    renderer.setPixelRatio(Math.min(devicePixelRatio, 2));

    // Only the venue casts shadows, and it stands still.
    renderer.shadowMap.enabled = true;
    renderer.localClippingEnabled = true;
    renderer.shadowMap.autoUpdate = false;
    renderer.domElement.addEventListener("webglcontextrestored", () => this.relight());
    this.#labels.domElement.className = "labels";
    host.append(renderer.domElement, this.#labels.domElement);

    const sky = new HemisphereLight("#ffffff", "#d6d2ca", 2.05);
    sky.position.copy(UP);
    this.#sun.castShadow = true;
    this.#sun.shadow.mapSize.setScalar(2048);
    this.#sun.shadow.radius = 3;
    scene.background = new Color(BACKDROP);
    scene.add(this.#sky, sky, this.#sun, this.#sun.target);

    camera.up.copy(UP);
    this.#eyes.up.copy(UP);
    this.controls = new OrbitControls(camera, renderer.domElement);
    this.controls.maxPolarAngle = 0.49 * Math.PI;
    this.controls.minDistance = 2;
    this.controls.screenSpacePanning = false;
    this.controls.zoomToCursor = true;
    this.controls.listenToKeyEvents(host);
    this.controls.addEventListener("change", () => this.invalidate());

    const resize = (): void => {
      const [width, height] = [Math.max(1, host.clientWidth), Math.max(1, host.clientHeight)];
      renderer.setSize(width, height);
      this.#labels.setSize(width, height);
      camera.aspect = this.#eyes.aspect = width / height;
      this.#eyes.updateProjectionMatrix();
      this.invalidate();
    };
    resize();
    new ResizeObserver(resize).observe(host);
  }

  invalidate(): void {
    this.#isStale = true;
  }

  /** Draws the shadows again, after the venue has changed. */
  relight(): void {
    this.renderer.shadowMap.needsUpdate = true;
    this.invalidate();
  }

  /** Aims the sun at what is to be shown. */
  cover(bounds: Box3): void {
    this.#bounds.copy(bounds);
    const { center, radius } = bounds.getBoundingSphere(new Sphere());
    this.#sun.target.position.copy(center);
    this.#sun.position.copy(center).addScaledVector(SUN_FROM, 2 * radius);
    const reach = radius + 3;
    Object.assign(this.#sun.shadow.camera, {
      left: -reach,
      right: reach,
      top: reach,
      bottom: -reach,
      near: 0,
      far: 4 * reach,
    }).updateProjectionMatrix();
    this.#sun.shadow.normalBias = reach / 500;
    this.controls.maxDistance = 20 * reach;
    this.relight();
  }

  /** Moves the camera as close as it can be with everything in view. */
  fit(): void {
    const { camera, controls } = this;
    const { min, max } = this.#bounds;
    const centre = this.#bounds.getCenter(new Vector3());
    const right = new Vector3().crossVectors(UP, VIEW_FROM).normalize();
    const up = new Vector3().crossVectors(VIEW_FROM, right);
    const slope = 0.94 * Math.tan((camera.fov * Math.PI) / 360);
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((i) =>
      new Vector3(i & 1 ? max.x : min.x, i & 2 ? max.y : min.y, i & 4 ? max.z : min.z).sub(centre),
    );
    // Each side of the view is a plane that must pass outside every corner.
    const extent = (axis: Vector3, sign: number, tangent: number): number =>
      Math.max(...corners.map((corner) => sign * corner.dot(axis) + tangent * corner.dot(VIEW_FROM)));
    const [top, bottom] = [1, -1].map((sign) => extent(up, sign, slope));
    const [east, west] = [1, -1].map((sign) => extent(right, sign, slope * camera.aspect));
    const distance = Math.max((top + bottom) / 2 / slope, (east + west) / 2 / slope / camera.aspect, 6);
    camera.position
      .copy(centre)
      .addScaledVector(up, (top - bottom) / 2)
      .addScaledVector(right, (east - west) / 2)
      .addScaledVector(VIEW_FROM, distance);
    controls.target.copy(camera.position).addScaledVector(VIEW_FROM, (min.z - camera.position.z) / VIEW_FROM.z);
    controls.update();
    this.invalidate();
  }

  /** The camera that is drawn through. */
  get active(): PerspectiveCamera {
    return this.#sky.visible ? this.#eyes : this.camera;
  }

  /** Looks from a point in a direction. Without them, the orbiting camera takes over again. */
  lookFrom(position?: Vector3, direction?: Vector3): void {
    this.#sky.visible = position !== undefined;
    this.controls.enabled = position === undefined;
    this.#labels.domElement.hidden = position !== undefined;
    if (position && direction) {
      this.#sky.position.copy(this.#eyes.position.copy(position));
      this.#eyes.lookAt(direction.add(position));
    }
    this.invalidate();
  }

  draw(): void {
    if (!this.#isStale) return;
    this.#isStale = false;
    const { camera } = this;
    const distance = camera.position.distanceTo(this.controls.target);
    camera.near = distance / 20;
    camera.far = 4 * distance + 2 * this.#bounds.min.distanceTo(this.#bounds.max);
    camera.updateProjectionMatrix();
    this.renderer.render(this.scene, this.active);
    this.#labels.render(this.scene, camera);
  }
}
