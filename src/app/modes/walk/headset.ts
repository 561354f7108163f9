/** Walk mode in a WebXR headset. */
import type { Stage } from "../../../view/camera/stage.ts";
import { byId } from "../../../widgets/dom.ts";
import { showFault } from "../../shell/notice.ts";

/** Turning in jumps spares the stomach. */
const SNAP_TURN = Math.PI / 6;

export class Headset {
  readonly #stage: Stage;
  #wasTurning = false;

  constructor(stage: Stage) {
    this.#stage = stage;
    const button = byId("enter-xr", HTMLButtonElement);
    const offer = async (): Promise<void> => {
      button.hidden = !(await navigator.xr?.isSessionSupported("immersive-vr").catch(() => false));
    };
    void offer();
    navigator.xr?.addEventListener("devicechange", () => void offer());
    const { xr } = stage.renderer;
    xr.addEventListener("sessionstart", () => (button.textContent = "Leave VR"));
    xr.addEventListener("sessionend", () => (button.textContent = "Enter VR"));
    button.addEventListener("click", () => {
      if (xr.isPresenting) return this.leave();
      return void navigator.xr
        ?.requestSession("immersive-vr")
        .then((session) => xr.setSession(session))
        .catch((error: unknown) => showFault("The headset could not be started", error));
    });
  }

  get isOn(): boolean {
    return this.#stage.renderer.xr.isPresenting;
  }

  leave(): void {
    void this.#stage.renderer.xr.getSession()?.end();
  }

  /** What the controllers ask for since the last call, and the way that the head faces. Nothing outside a headset. */
  read(): { forward: number; left: number; turn: number; wantsLift: boolean; yaw: number } | undefined {
    const session = this.#stage.renderer.xr.getSession();
    if (!session) return undefined;
    const pads = Array.from(session.inputSources);
    const [left, right] = ["left", "right"].map((hand) => pads.find(({ handedness }) => handedness === hand)?.gamepad);
    const swing = -(right?.axes[2] ?? 0);
    const isTurning = Math.abs(swing) > 0.6;
    const turn = isTurning && !this.#wasTurning ? Math.sign(swing) * SNAP_TURN : 0;
    this.#wasTurning = isTurning;
    return {
      forward: -(left?.axes[3] ?? 0),
      left: -(left?.axes[2] ?? 0),
      turn,
      wantsLift: pads.some(({ gamepad }) => gamepad?.buttons[0]?.pressed),
      yaw: this.#stage.yaw,
    };
  }
}
