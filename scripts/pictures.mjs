// Takes the README's picture from the built app.
import { join } from "node:path";
import { launchChromium } from "./chromium.mjs";
import { serve } from "./serve.mjs";
import { ROOT } from "./shell.mjs";

const [browser, server] = await Promise.all([launchChromium(), serve()]);
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
  await page.goto(server.url);
  await page.locator("#exited").filter({ hasText: /\d\d/ }).waitFor({ timeout: 120_000 });
  await page.keyboard.press("Space");
  await page.waitForTimeout(1500);
  await page.screenshot({ path: join(ROOT, "docs/images/overview.png") });
} finally {
  await browser.close();
  server.stop();
}
