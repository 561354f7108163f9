import { spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { ROOT } from "./shell.mjs";

/** Starts `footfall open` on a free port, and gives its address and a way to stop it. */
export async function serve(...args) {
  const child = spawn(process.execPath, [join(ROOT, "dist/cli/main.js"), "open", ...args, "--port", "0"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  for await (const line of createInterface(child.stdout))
    return { url: /http\S+/.exec(line)[0], stop: () => child.kill() };
  throw new Error("footfall open did not start. Has the project been built?");
}
