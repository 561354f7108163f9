import { BackSide, BufferAttribute, Color, Mesh, MeshBasicMaterial, SphereGeometry } from "three";

const [GROUND, HORIZON, ZENITH] = ["#c9cdc6", "#eef2f5", "#8db6e0"].map((colour) => new Color(colour));

/** A dome to keep round the camera. It is drawn first, and hides nothing. */
export function buildSky(): Mesh {
  const geometry = new SphereGeometry(10, 16, 24).rotateX(Math.PI / 2);
  const position = geometry.getAttribute("position");
  const colours = new Float32Array(3 * position.count);
  for (let i = 0; i < position.count; i++) {
    const height = position.getZ(i) / 10;
    HORIZON.clone()
      .lerp(height < 0 ? GROUND : ZENITH, Math.min(1, Math.abs(height) * (height < 0 ? 8 : 2)))
      .toArray(colours, 3 * i);
  }
  const material = new MeshBasicMaterial({ vertexColors: true, side: BackSide, depthTest: false, depthWrite: false });
  return Object.assign(new Mesh(geometry.setAttribute("color", new BufferAttribute(colours, 3)), material), {
    renderOrder: -1,
    visible: false,
  });
}
