/** The points of a trajectory file, gathered in any order and then put in that of a recording. */
import type { Region } from "../../base/math/region.ts";
import { formatCount, refusal } from "../../base/problems.ts";
import { LIMITS } from "../../level/file/limits.ts";
import type { Recording } from "../../systems/playback/recording.ts";
import { checkSize } from "../plans/imported.ts";

const LONGEST_HOURS = 24;

export interface Trajectories {
  recording: Recording;
  /** The walkable area, if the file holds it. */
  ground?: Region;
  notes: string[];
}

export class Points {
  readonly #file: string;
  readonly #people = new Set<number>();
  readonly #columns: number[][] = [[], [], [], [], []];

  constructor(file: string) {
    this.#file = file;
  }

  /** `line` is where it is in a text file. */
  add(values: [id: number, frame: number, x: number, y: number, z: number], line?: number): void {
    const [id, frame, x, y] = values;
    if (!Number.isInteger(id) || !Number.isInteger(frame) || !Number.isFinite(x + y))
      throw refusal(
        this.#file,
        `a row needs a whole id and frame, and numbers for x and y, not ${values.slice(0, 4).join(" ").slice(0, 80)}`,
        line,
      );
    if (this.#people.add(id).size > LIMITS.people)
      throw refusal(this.#file, `it has more than the limit of ${formatCount(LIMITS.people)} people`, line);
    for (const [i, value] of values.entries()) this.#columns[i].push(value);
  }

  /** People are numbered anew from 1, in the order of their ids. */
  toRecording(fps: number, metresInUnit: number): Recording {
    const [ids, frames, xs, ys, zs] = this.#columns;
    const file = this.#file;
    if (ids.length === 0) throw refusal(file, "it has no positions");
    if (!(fps > 0 && fps <= 1000)) throw refusal(file, `its frame rate must be above 0 and at most 1000, not ${fps}`);
    const order = [...ids.keys()].toSorted((a, b) => ids[a] - ids[b] || frames[a] - frames[b]);
    const twice = order.find((at, i) => ids[at] === ids[order[i - 1]] && frames[at] === frames[order[i - 1]]);
    if (twice !== undefined) throw refusal(file, `person ${ids[twice]} is in frame ${frames[twice]} twice`);
    const range = (values: number[]): number[] => [
      values.reduce((a, b) => Math.min(a, b)),
      values.reduce((a, b) => Math.max(a, b)),
    ];
    const [[first, last], east, north] = [frames, xs, ys].map(range);
    const start = Math.min(0, first);
    if ((last - start) / fps > 3600 * LONGEST_HOURS)
      throw refusal(file, `its last frame, ${last}, is past the limit of ${LONGEST_HOURS} hours`);
    checkSize(
      [[0, 1].map((end) => [east[end] * metresInUnit, north[end] * metresInUnit])],
      file,
      "If it is not in metres, say so in its header",
    );
    return {
      fps,
      starts: Int32Array.from([...order.flatMap((at, i) => (ids[at] === ids[order[i - 1]] ? [] : i)), order.length]),
      frames: Int32Array.from(order, (at) => frames[at] - start),
      x: Float64Array.from(order, (at) => xs[at] * metresInUnit),
      y: Float64Array.from(order, (at) => ys[at] * metresInUnit),
      z: Float32Array.from(order, (at) => zs[at] * metresInUnit),
    };
  }
}
