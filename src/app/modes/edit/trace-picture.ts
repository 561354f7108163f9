/** Brings in a picture of a plan to trace. */
import { InputError } from "../../../base/problems.ts";
import type { Document } from "../../../editor/model/document.ts";
import { pointsOf, thingsIn } from "../../../editor/model/things.ts";
import { middleOf } from "../../../level/plane.ts";

/** Pixels. A larger picture is shrunk, so that it fits in an autosave. */
const LONGEST_SIDE = 2400;
/** Metres, until it is scaled. */
const FIRST_WIDTH = 30;

export async function tracePicture(level: Document, file: File): Promise<void> {
  const source = Object.assign(new Image(), { src: URL.createObjectURL(file) });
  await source
    .decode()
    .catch(() => Promise.reject(new InputError(`${file.name} is not a picture that this browser can read.`)))
    .finally(() => URL.revokeObjectURL(source.src));
  const shrink = Math.min(1, LONGEST_SIDE / Math.max(source.width, source.height));
  const [width, height] = [source.width, source.height].map((side) => Math.max(1, Math.round(side * shrink)));
  const pen = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d")!;
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, width, height);
  pen.drawImage(source, 0, 0, width, height);
  const points = pointsOf(thingsIn(level.level));
  const size = { width: FIRST_WIDTH, height: (FIRST_WIDTH * height) / width };
  const [x, y] = points.length > 0 ? middleOf(points) : [size.width / 2, size.height / 2];
  level.setPicture({
    image: pen.canvas.toDataURL("image/webp", 0.8),
    at: [x - size.width / 2, y - size.height / 2],
    ...size,
  });
}
