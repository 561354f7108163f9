import { Viewer } from "../view/viewer.ts";
import { byId } from "./dom.ts";
import { Modes } from "./modes.ts";
import { showNotice } from "./notice.ts";
import { Shortcuts } from "./shortcuts.ts";
import { Watch } from "./watch.ts";

function start(): Watch | undefined {
  if (!document.createElement("canvas").getContext("webgl2")) {
    showNotice(
      "error",
      "Footfall needs WebGL 2",
      "Turn on graphics acceleration in this browser, or use another. The command line works without it.",
    );
    return undefined;
  }
  const [viewer, modes] = [new Viewer(byId("view", HTMLElement)), new Modes()];
  const canvas = viewer.stage.renderer.domElement;
  const lost = byId("context-lost", HTMLElement);
  canvas.addEventListener("webglcontextlost", () => (lost.hidden = false));
  canvas.addEventListener("webglcontextrestored", () => (lost.hidden = true));
  for (const menu of document.querySelectorAll<HTMLElement>(".menu"))
    menu.addEventListener("click", () => menu.hidePopover());
  return new Watch({ viewer, modes, shortcuts: new Shortcuts(modes) }, new URLSearchParams(location.search));
}

start();
