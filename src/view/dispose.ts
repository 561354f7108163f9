import { type BufferGeometry, Line, type Material, Mesh, type Object3D, Texture } from "three";

/** Takes an object out of its scene, and frees what it and its children hold on the graphics card. */
export function dispose(root: Object3D): void {
  root.traverse((object) => {
    if ("element" in object && object.element instanceof HTMLElement) object.element.remove();
    if (!(object instanceof Mesh || object instanceof Line)) return;
    (object.geometry as BufferGeometry).dispose();
    for (const material of [object.material as Material | Material[]].flat()) {
      for (const value of Object.values(material)) if (value instanceof Texture) value.dispose();
      material.dispose();
    }
  });
  root.removeFromParent();
}
