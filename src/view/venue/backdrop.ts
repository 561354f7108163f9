import { Mesh, MeshBasicMaterial, PlaneGeometry, SRGBColorSpace, TextureLoader } from "three";
import type { Stage } from "../camera/stage.ts";

/** A picture that lies over a floor, to be traced. */
export class Backdrop {
  readonly #stage: Stage;
  readonly #material = new MeshBasicMaterial({ transparent: true, opacity: 0.45, depthTest: false });
  readonly #mesh = new Mesh(new PlaneGeometry().translate(0.5, 0.5, 0), this.#material);
  #image?: string;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#mesh.visible = false;
    stage.scene.add(this.#mesh);
  }

  /** `corner` is the south-west one, in the scene's coordinates. */
  show(picture?: { image: string; corner: [number, number, number]; width: number; height: number }): void {
    if (picture || this.#mesh.visible) this.#stage.invalidate();
    this.#mesh.visible = picture !== undefined;
    if (!picture) return;
    this.#mesh.position.set(...picture.corner);
    this.#mesh.scale.set(picture.width, picture.height, 1);
    if (picture.image === this.#image) return;
    this.#image = picture.image;
    this.#material.map?.dispose();
    this.#material.map = new TextureLoader().load(picture.image, () => this.#stage.invalidate());
    Object.assign(this.#material.map, { colorSpace: SRGBColorSpace, anisotropy: 4 });
    this.#material.needsUpdate = true;
  }
}
