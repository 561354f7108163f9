import { byId } from "../../../widgets/dom.ts";
import type { Shortcuts } from "../../shell/shortcuts.ts";
import type { Status } from "./protocol.ts";

interface Actions {
  pace(speed: number): void;
  step(): void;
  seek(time: number): void;
  restart(seed: number): void;
}

export function formatClock(seconds: number): string {
  const hundredths = Math.round(seconds * 100);
  return `${Math.floor(hundredths / 6000)}:${((hundredths % 6000) / 100).toFixed(2).padStart(5, "0")}`;
}

/** Play, pause, step, scrub, speed, restart and seed, by pointer and by key. */
export class Transport {
  readonly #actions: Actions;
  readonly #play = byId("play", HTMLButtonElement);
  readonly #speed = byId("speed", HTMLSelectElement);
  readonly #seed = byId("seed", HTMLInputElement);
  readonly #clock = byId("clock", HTMLElement);
  readonly #time = byId("time", HTMLInputElement);
  #isScrubbing = false;
  #isPlaying = true;
  #isDone = false;
  #isHeld = false;

  constructor(shortcuts: Shortcuts, actions: Actions) {
    this.#actions = actions;
    const commands = [
      { id: "play", keys: ["Space"], does: "Play or pause", run: () => this.#toggle() },
      { id: "step", keys: ["."], does: "Take one step", run: () => this.#step() },
      { id: "restart", keys: ["R"], does: "Restart", run: () => this.#restart() },
    ];
    for (const { id, run } of commands) byId(id, HTMLButtonElement).addEventListener("click", run);
    shortcuts.add("Time", ["watch", "walk"], commands);
    this.#speed.addEventListener("change", () => this.#setPlaying(this.#isPlaying));
    this.#time.addEventListener("pointerdown", () => (this.#isScrubbing = true));
    for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => (this.#isScrubbing = false));
    this.#time.addEventListener("input", () => {
      this.#setPlaying(false);
      actions.seek(this.#time.valueAsNumber);
    });
    this.#seed.addEventListener("change", () => this.#restart());
    this.#setPlaying(true);
  }

  #setPlaying(isPlaying: boolean): void {
    this.#isPlaying = isPlaying;
    this.#actions.pace(isPlaying && !this.#isHeld ? Number(this.#speed.value) : 0);
    this.#drawButton();
  }

  #drawButton(): void {
    const isMoving = this.#isPlaying && !this.#isDone;
    this.#play.ariaLabel = isMoving ? "Pause" : "Play";
    this.#play.title = `${this.#play.ariaLabel} (Space)`;
    this.#play.classList.toggle("moving", isMoving);
  }

  /** At the speed that is chosen, unless another is given. */
  play(speed = this.#speed.value): void {
    this.#speed.value = speed;
    this.#setPlaying(true);
  }

  /** Stops the clock while another mode has the page, and lets it go on afterwards if it was going. */
  hold(isHeld: boolean): void {
    this.#isHeld = isHeld;
    this.#setPlaying(this.#isPlaying);
  }

  pause(): void {
    this.#setPlaying(false);
  }

  #toggle(): void {
    if (this.#isDone) this.#restart();
    this.#setPlaying(this.#isDone || !this.#isPlaying);
  }

  #step(): void {
    this.#setPlaying(false);
    this.#actions.step();
  }

  #restart(): void {
    if (this.#seed.reportValidity()) this.#actions.restart(this.#seed.valueAsNumber);
  }

  showSeed(seed: number): void {
    this.#seed.valueAsNumber = seed;
  }

  showTime(seconds: number): void {
    this.#clock.textContent = this.#time.ariaValueText = formatClock(seconds);
    if (this.#isScrubbing) return;
    this.#time.max = Math.max(seconds, Number(this.#time.max)).toFixed(2);
    this.#time.valueAsNumber = seconds;
  }

  showStatus({ isDone, speed, end }: Status): void {
    this.#time.max = end.toFixed(2);
    this.#isDone = isDone;
    this.#drawButton();
    const wanted = Number(this.#speed.value);
    // At slow speeds a status covers too few steps to tell.
    const isShort = this.#isPlaying && !isDone && speed > 0 && wanted >= 1 && speed < 0.75 * wanted;
    byId("reached", HTMLElement).textContent = isShort ? `reaching ${speed.toFixed(1)}×` : "";
  }
}
