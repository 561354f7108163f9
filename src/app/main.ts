import { startApp } from "./app.ts";
import { showNotice } from "./shell/notice.ts";

if (document.createElement("canvas").getContext("webgl2")) startApp(new URLSearchParams(location.search));
else
  showNotice(
    "error",
    "Footfall needs WebGL 2",
    "Turn on graphics acceleration in this browser, or use another. The command line works without it.",
  );
