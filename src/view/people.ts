import {
  type BufferGeometry,
  DynamicDrawUsage,
  Group,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  type Material,
  Mesh,
  PlaneGeometry,
  type Vector3,
} from "three";
import { PERSON_TYPES } from "../level/mobility.ts";
import { FIELD, type Plan, ROW } from "../simulation/frame.ts";
import type { Colouring } from "./colouring.ts";
import { figureMaterial, type FigureUniforms, INSTANCE, shadowMaterial } from "./figure-material.ts";
import { closeFigure, distantFigure, figureOf, leaderFlag } from "./figure.ts";

/** Metres in two steps. */
const STRIDE = 1.35;
const USUAL_RADIUS = 0.215;

/** What is remembered of each person: the last pose and gait, as in an instance, and the frame they are from. */
const REMEMBERED = 9;

/** The most people without a mobility aid who are drawn at the two finer levels of detail, and the metres at which those end. */
const CLOSE = { most: 150, furthest: 12 };
const DETAILED = { most: 2200, furthest: 90 };
const BANDS = 512;

/** Whole metres from the eye. */
function bandOf(rows: Float32Array, at: number, eye: Vector3): number {
  const dx = rows[at + FIELD.x] - eye.x;
  const dy = rows[at + FIELD.y] - eye.y;
  const dz = rows[at + FIELD.z] - eye.z;
  return Math.min(BANDS - 1, Math.floor(Math.sqrt(dx * dx + dy * dy + dz * dz)));
}

/** The first bands that are beyond each of the finer levels. */
function detailRanges(rows: Float32Array, eye: Vector3): { close: number; detailed: number } {
  const counts = new Int32Array(BANDS);
  for (let at = 0; at < rows.length; at += ROW) if (rows[at + FIELD.type] === 0) counts[bandOf(rows, at, eye)]++;
  const [close, detailed] = [CLOSE, DETAILED].map(({ most }) => {
    let total = 0;
    return counts.findIndex((count) => (total += count) > most);
  });
  return {
    close: Math.min(close < 0 ? BANDS : close, CLOSE.furthest),
    // In a crowd too large for all, a line between the two kinds would show, so detail ends where it cannot be seen.
    detailed: detailed < 0 ? BANDS : Math.min(detailed, DETAILED.furthest),
  };
}

/** People of one shape: their figures and their shadows. */
class Batch extends Group {
  readonly instances: InstancedInterleavedBuffer;
  readonly #geometries: InstancedBufferGeometry[] = [];
  filled = 0;

  constructor(figure: () => BufferGeometry, capacity: number, uniforms: FigureUniforms, hasShadow = true) {
    super();
    this.instances = new InstancedInterleavedBuffer(
      new Float32Array(INSTANCE.length * capacity),
      INSTANCE.length,
    ).setUsage(DynamicDrawUsage);

    this.#addLayer(figure(), figureMaterial(uniforms));
    if (hasShadow) this.#addLayer(new PlaneGeometry(2, 2), shadowMaterial(uniforms));
  }

  #addLayer({ index, attributes }: BufferGeometry, material: Material): void {
    const geometry = Object.assign(new InstancedBufferGeometry(), { index, attributes, instanceCount: 0 });
    for (const name of ["fromPose", "toPose", "fromGait", "toGait", "tint"] as const) {
      geometry.setAttribute(name, new InterleavedBufferAttribute(this.instances, 4, INSTANCE[name]));
    }
    this.#geometries.push(geometry);
    this.add(Object.assign(new Mesh(geometry, material), { frustumCulled: false }));
  }

  upload(): void {
    this.visible = this.filled > 0;
    this.instances.clearUpdateRanges();
    this.instances.addUpdateRange(0, this.filled * INSTANCE.length);
    this.instances.needsUpdate = true;
    for (const geometry of this.#geometries) geometry.instanceCount = this.filled;
  }
}

export interface Look {
  colouring: Colouring;
  marksLeaders: boolean;
  /** The person who is not drawn, as the camera is in their head. */
  hidden: number;
}

/** Everyone in the venue, drawn by instancing and moved smoothly from each frame to the next. */
export class People extends Group {
  readonly #uniforms: FigureUniforms = { blend: { value: 1 }, plain: { value: 0 } };
  readonly #batches: Batch[];
  readonly #last: Float32Array;
  #frame = 1;

  constructor({ headCount, typeCounts }: Plan) {
    super();
    this.#last = new Float32Array(REMEMBERED * (headCount + 2));
    this.#batches = PERSON_TYPES.map((type, i) => new Batch(() => figureOf(type), typeCounts[i] + 1, this.#uniforms));
    this.#batches.push(new Batch(distantFigure, typeCounts[0] + 1, this.#uniforms));
    this.#batches.push(new Batch(closeFigure, CLOSE.most, this.#uniforms));
    this.#batches.push(new Batch(leaderFlag, Math.ceil(headCount / 2) + 1, this.#uniforms, false));
    this.add(...this.#batches);
  }

  /** From 0, the frame before, to 1, the latest. */
  set blend(share: number) {
    this.#uniforms.blend.value = share;
  }

  show(rows: Float32Array, { colouring, marksLeaders, hidden }: Look, ceiling: number, eye: Vector3): void {
    const [distant, near, flags] = this.#batches.slice(PERSON_TYPES.length);
    for (const batch of this.#batches) batch.filled = 0;
    const { close, detailed } = detailRanges(rows, eye);
    const last = this.#last;
    const count = rows.length / ROW;
    for (let k = 0; k < count; k++) {
      const at = k * ROW;
      if (rows[at + FIELD.z] >= ceiling) continue;
      if (rows[at + FIELD.id] === hidden) continue;
      let batch = this.#batches[rows[at + FIELD.type]];
      if (rows[at + FIELD.type] === 0) {
        const band = bandOf(rows, at, eye);
        if (band < close) batch = near;
        else if (band >= detailed) batch = distant;
      }
      const out = batch.instances.array;
      const to = batch.filled++ * INSTANCE.length;
      const id = rows[at + FIELD.id];
      const was = id * REMEMBERED;
      const isNew = last[was + 8] !== this.#frame;
      const dx = rows[at + FIELD.x] - last[was];
      const dy = rows[at + FIELD.y] - last[was + 1];
      const moved = Math.sqrt(dx * dx + dy * dy);
      const turn = rows[at + FIELD.heading] - last[was + 3];
      const narrowing = 1 - rows[at + FIELD.radius] / rows[at + FIELD.normalRadius];
      const stride = Math.min(1.15, Math.sqrt(rows[at + FIELD.gait] / 1.34));
      out[to + INSTANCE.toPose] = rows[at + FIELD.x];
      out[to + INSTANCE.toPose + 1] = rows[at + FIELD.y];
      out[to + INSTANCE.toPose + 2] = rows[at + FIELD.z];
      out[to + INSTANCE.toPose + 3] = last[was + 3] + turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI));
      out[to + INSTANCE.toGait] = isNew
        ? id % 7
        : last[was + 4] + (2 * Math.PI * moved) / (STRIDE * Math.max(stride, 0.3));
      out[to + INSTANCE.toGait + 1] = stride;
      out[to + INSTANCE.toGait + 2] = (id % 2 ? 2.6 : -2.6) * narrowing;
      out[to + INSTANCE.toGait + 3] = id;
      for (let i = 0; i < 4; i++) {
        out[to + INSTANCE.fromPose + i] = isNew ? out[to + INSTANCE.toPose + i] : last[was + i];
        out[to + INSTANCE.fromGait + i] = isNew ? out[to + INSTANCE.toGait + i] : last[was + 4 + i];
        last[was + i] = out[to + INSTANCE.toPose + i];
        last[was + 4 + i] = out[to + INSTANCE.toGait + i];
      }
      last[was + 8] = this.#frame + 1;
      colouring.of(rows, at).toArray(out, to + INSTANCE.tint);
      out[to + INSTANCE.tint + 3] =
        rows[at + FIELD.type] > 0 ? 1 : Math.min(1.15, rows[at + FIELD.normalRadius] / USUAL_RADIUS);
      if (marksLeaders && rows[at + FIELD.isLeader])
        flags.instances.array.set(out.subarray(to, to + INSTANCE.length), flags.filled++ * INSTANCE.length);
    }
    this.#frame++;
    this.#uniforms.plain.value = colouring.legend ? 1 : 0;
    for (const batch of this.#batches) batch.upload();
  }
}
