import { Viewer } from "../view/viewer.ts";
import { byId } from "./dom.ts";
import { showNotice } from "./notice.ts";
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
  return new Watch(new Viewer(byId("view", HTMLElement)), new URLSearchParams(location.search));
}

start();
