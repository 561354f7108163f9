import type { World } from "../ecs/world.ts";
import { rounded } from "../math/rounded.ts";

/** Turns a running world into the text that PedPy reads, frame by frame. */
export class TrajectoryText {
  readonly #fps: number;
  #frame = 0;

  constructor(fps: number) {
    this.#fps = fps;
  }

  /** The rows of the frames up to the world's time. Call it at time 0 and after every step. */
  take(world: World): string {
    const { x, y, z, lastX, lastY, lastZ } = world.components.Position;
    const { ids, count } = world.people;
    const [originX, originY] = world.venue.origin;
    let text = this.#frame === 0 ? `# framerate: ${this.#fps}\n# id frame x/m y/m z/m\n` : "";
    for (; this.#frame / this.#fps <= world.time + 1e-9; this.#frame++) {
      // A frame that falls within the last step is interpolated.
      const back = Math.max(0, world.time - this.#frame / this.#fps) / world.step;
      for (let k = 0; k < count; k++) {
        const id = ids[k];
        const east = originX + x[id] + back * (lastX[id] - x[id]);
        const north = originY + y[id] + back * (lastY[id] - y[id]);
        text += `${id} ${this.#frame} ${millimetres(east)} ${millimetres(north)} ${millimetres(z[id] + back * (lastZ[id] - z[id]))}\n`;
      }
    }
    return text;
  }
}

function millimetres(metres: number): string {
  return rounded(metres).toFixed(3);
}
