/** Trajectories to be played back. The points are in order of person and then of time, in the level's coordinates. */
export interface Recording {
  fps: number;
  /** Where each person's points begin, and at the end their number. */
  starts: Int32Array;
  frames: Int32Array;
  x: Float64Array;
  y: Float64Array;
  /** NaN where it is not known. It may be the height of the head. */
  z: Float32Array;
}
