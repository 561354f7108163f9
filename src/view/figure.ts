/** The shape of a person, facing +x with their left at +y, 1.72 m tall and 0.45 m across the shoulders. */
import { BoxGeometry, BufferAttribute, type BufferGeometry, CylinderGeometry, SphereGeometry } from "three";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";

/** Which of a person's colours a part has. */
export const PAINT = { top: 0, trousers: 1, skin: 2, hair: 3, frame: 4, white: 5 } as const;

const HIP = 0.88;
const SHOULDER = 1.41;

/** `swing` is how far the part turns about the height `pivot` in a stride; its sign gives the phase. */
function part(geometry: BufferGeometry, paint: number, swing = 0, pivot = 0): BufferGeometry {
  const { count } = geometry.getAttribute("position");
  const values = Float32Array.from({ length: 3 * count }, (_, i) => [paint, swing, pivot][i % 3]);
  return geometry.deleteAttribute("uv").setAttribute("part", new BufferAttribute(values, 3));
}

/** An upright, tapered prism. */
function limb(
  topRadius: number,
  bottomRadius: number,
  top: number,
  bottom: number,
  sides: number,
  isOpen = true,
): BufferGeometry {
  return new CylinderGeometry(topRadius, bottomRadius, top - bottom, sides, 1, isOpen)
    .rotateX(Math.PI / 2)
    .translate(0, 0, (top + bottom) / 2);
}

function upperBody(): BufferGeometry[] {
  const hair = new SphereGeometry(0.112, 7, 3, 0, 2 * Math.PI, 0, 0.55 * Math.PI).rotateX(Math.PI / 2).rotateY(-0.55);
  return [
    part(limb(0.195, 0.165, SHOULDER, HIP - 0.03, 8).scale(0.64, 1, 1), PAINT.top),
    part(limb(0.05, 0.195, SHOULDER + 0.08, SHOULDER, 8).scale(0.64, 1, 1), PAINT.top),
    part(
      new SphereGeometry(0.1, 7, 4)
        .rotateX(Math.PI / 2)
        .scale(1, 0.9, 1.2)
        .translate(0.01, 0, 1.59),
      PAINT.skin,
    ),
    part(hair.scale(1, 0.92, 1.1).translate(0, 0, 1.605), PAINT.hair),
  ];
}

export function walkingFigure(): BufferGeometry {
  const limbs = [1, -1].flatMap((side) => [
    part(limb(0.095, 0.05, HIP, 0.05, 5).translate(0, 0.085 * side, 0), PAINT.trousers, 0.42 * side, HIP),
    part(new BoxGeometry(0.22, 0.09, 0.06).translate(0.04, 0.085 * side, 0.03), PAINT.frame, 0.42 * side, HIP),
    part(limb(0.052, 0.038, SHOULDER, 0.88, 4, false).translate(0, 0.2 * side, 0), PAINT.top, -0.3 * side, SHOULDER),
    part(limb(0.036, 0.02, 0.88, 0.77, 4).translate(0, 0.2 * side, 0), PAINT.skin, -0.3 * side, SHOULDER),
  ]);
  return mergeGeometries([...upperBody(), ...limbs]);
}
