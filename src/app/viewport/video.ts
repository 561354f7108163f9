/** Renders a run into a video file, one frame at a time, so that the result is smooth on any machine. */
import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  QUALITY_HIGH,
  WebMOutputFormat,
} from "mediabunny";
import type { Viewer } from "../../view/viewer.ts";

const FRAME_RATE = 30;
const WIDEST = 1920;

export interface Shoot {
  viewer: Viewer;
  /** The simulated time to start from, the seconds of video, and the simulated seconds in each. */
  from: number;
  seconds: number;
  speed: number;
  /** Shows the first step at or after a time, or the last of the run, and gives its time. */
  advance(time: number): Promise<number>;
  signal: AbortSignal;
  onProgress(share: number): void;
}

/** The video ends early if the run does. Nothing comes of one that is cancelled. */
export async function renderVideo(shoot: Shoot): Promise<{ blob: Blob; extension: string } | undefined> {
  const { viewer, from, seconds, speed, signal } = shoot;
  const source = viewer.stage.renderer.domElement;
  // Encoders need even sizes.
  const [width, height] = [source.width, source.height].map(
    (side) => 2 * Math.floor((side * Math.min(1, WIDEST / source.width)) / 2),
  );
  const codec = await getFirstEncodableVideoCodec(["avc", "vp8", "vp9"], { width, height });
  if (!codec)
    throw new Error("This browser cannot encode video. It needs WebCodecs, and a page on HTTPS or localhost.");
  const format = codec === "avc" ? new Mp4OutputFormat() : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const frame = new OffscreenCanvas(width, height);
  const track = new CanvasSource(frame, { codec, bitrate: QUALITY_HIGH });
  output.addVideoTrack(track, { frameRate: FRAME_RATE });
  await output.start();

  let [before, latest] = [from, from];
  const count = Math.round(seconds * FRAME_RATE);
  for (let i = 0; i < count && !signal.aborted; i++) {
    const time = from + (i * speed) / FRAME_RATE;
    if (time > latest + 1e-6) [before, latest] = [latest, await shoot.advance(time)];
    if (time > latest + 1e-6) break;
    viewer.stage.invalidate();
    viewer.draw(latest > before ? Math.min(1, (time - before) / (latest - before)) : 1);
    frame.getContext("2d")!.drawImage(source, 0, 0, width, height);
    await track.add(i / FRAME_RATE, 1 / FRAME_RATE);
    shoot.onProgress((i + 1) / count);
  }
  if (signal.aborted) {
    await output.cancel();
    return undefined;
  }
  await output.finalize();
  return { blob: new Blob([output.target.buffer!], { type: format.mimeType }), extension: format.fileExtension };
}
