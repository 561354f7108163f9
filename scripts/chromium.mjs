// Finds, installs and starts the browser for tests and pictures.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { succeeds } from "./shell.mjs";

// The headless shell opens a page with half the work.
const NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome.exe",
];

function onPath(name) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((file) => existsSync(file));
}

function find() {
  const { CHROME_PATH } = process.env;
  if (CHROME_PATH && !existsSync(CHROME_PATH)) throw new Error(`CHROME_PATH is ${CHROME_PATH}, which does not exist.`);
  return CHROME_PATH || [...NAMES.map(onPath), chromium.executablePath()].find((file) => file && existsSync(file));
}

export function ensureChromium() {
  if (!find() && process.getuid?.() === 0 && onPath("apt-get")) {
    succeeds(
      "apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium-headless-shell fonts-liberation",
    );
  }
  if (!find()) succeeds("npx playwright-core install --no-shell chromium");
  const path = find();
  if (!path) throw new Error("No Chromium could be found or installed. Install one, or set CHROME_PATH.");
  return path;
}

export function launchChromium(...flags) {
  return chromium.launch({
    executablePath: ensureChromium(),
    // Only WebGL goes through the software GPU, which draws a page's text far more slowly than the processor does.
    args: [
      "--use-angle=swiftshader",
      "--enable-unsafe-swiftshader",
      "--disable-gpu-compositing",
      "--disable-gpu-rasterization",
      "--disable-accelerated-2d-canvas",
      "--disable-quic",
      ...flags,
    ],
  });
}
