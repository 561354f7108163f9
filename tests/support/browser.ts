import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "../../scripts/chromium.mjs";
import { serve } from "../../scripts/serve.mjs";

/** Gives a way to open the built app. A test fails if its page logs an error or calls on another origin. */
export function useApp() {
  let [browser, server]: any[] = [];
  beforeAll(async () => void ([browser, server] = await Promise.all([launchChromium(), serve()])));
  afterAll(async () => {
    server?.stop();
    await browser?.close();
  });
  return async (query = "", url = server.url) => {
    const page = await browser.newPage({ viewport: { width: 1060, height: 560 } });
    const faults: string[] = [];
    page.setDefaultTimeout(90_000);
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "request",
      (request) => new URL(request.url()).origin === new URL(url).origin || faults.push(request.url()),
    );
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url + query);
    return page;
  };
}

export const waitForText = (page, selector, pattern) =>
  page.locator(selector).filter({ hasText: pattern }).waitFor({ state: "attached" });
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** Pauses, and goes back to time 0. */
export async function rewind(page) {
  await waitForText(page, "#inside", /\d/);
  await press(page, "Step");
  await waitForText(page, "#clock", /[1-9]/);
  await press(page, "Restart");
  await waitForText(page, "#clock", "0:00.00");
}

export async function playToEnd(page) {
  await page.selectOption("#speed", "Fastest");
  await press(page, "Play");
  await waitForText(page, "#verdict", /\w/);
  return page.textContent("#hash");
}
