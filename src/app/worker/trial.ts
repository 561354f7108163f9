/** A worker that runs whole trials, one at a time. */
import { runTrial, type Trial } from "../../analysis/trials.ts";
import type { Answer } from "../caller.ts";

self.addEventListener("message", ({ data }: MessageEvent<Trial>) => {
  const send = (reply: Answer): void => self.postMessage(reply);
  runTrial(data).then(
    (result) => send({ result }),
    (error: Error) => send({ fault: error.message }),
  );
});
