import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openLevel, press, useApp, waitForText } from "../../support/browser.ts";
import { saved } from "../../support/files.ts";
import { box, scene, standing } from "../../support/scenes.ts";

const open = useApp();

const stairway = scene({
  name: "Stairway",
  floors: [
    { id: "ground", walkable: [box(0, 0, 4, 2)] },
    { id: "upper", elevation: 1, walkable: [box(6, 0, 8, 2)] },
  ],
  links: [
    {
      id: "stairs",
      kind: "stairs",
      from: {
        floor: "ground",
        edge: [
          [4, 0],
          [4, 2],
        ],
      },
      to: {
        floor: "upper",
        edge: [
          [6, 0],
          [6, 2],
        ],
      },
    },
  ],
  exits: [{ id: "out", floor: "upper", polygon: box(7.5, 0, 8, 2) }],
  crowds: [{ id: "a", area: box(1, 0.9, 2, 1.1), count: 1, arrive: { from: 250, to: 250 } }],
});

test("a held key takes you up stairs and to a wall, and stairs refuse a wheelchair", async () => {
  const page = await open("?level=bottleneck");
  await waitForText(page, "#level-name", "Bottleneck");
  await page.setInputFiles("#file", saved(stairway));
  await waitForText(page, "#level-name", "Stairway");
  await page.getByRole("tab", { name: "Walk" }).click();
  const endOfWalk = async (until) => {
    await waitForText(page, "#whereabouts", /^\([12][.,].* on ground/);
    await page.keyboard.down("w");
    await waitForText(page, "#whereabouts", until);
    const second = async () =>
      Number(
        (await page.textContent("#clock")).replace(
          /(\d+):(.*)/,
          (_, minutes, seconds) => 60 * minutes + Number(seconds),
        ),
      );
    const arrived = await second();
    await expect.poll(second, { timeout: 60_000 }).toBeGreaterThan(arrived + 2);
    await page.keyboard.up("w");
    return page.textContent("#whereabouts");
  };
  expect(await endOfWalk(/^\(7\.[5-9]/)).toMatch(/^\(7\.8\d?, .* on upper/);
  await page.selectOption("#walker", "Manual wheelchair");
  expect(await endOfWalk(/^\((3\.[5-9]|4)/)).toMatch(/^\((3\.9\d?|4), .* on ground/);
});

/** A long corridor, in which you start near (1.5, 1) facing east. */
const corridor = (...crowds) =>
  scene({
    name: "Corridor",
    walkable: [box(-3, -1, 20, 3)],
    exits: [{ id: "east", polygon: box(19.5, -1, 20, 3) }],
    crowds: [stairway.crowds[0], ...crowds],
  });

async function enter(level, options = {}) {
  const page = await openLevel(open, level, options);
  await page.getByRole("tab", { name: "Walk" }).click();
  await waitForText(page, "#whereabouts", /^\([12][.,]/);
  return page;
}

const yourPlace = async (page) => (await page.textContent("#whereabouts")).match(/-?[\d.]+/g).map(Number);
const youPass = (page, axis, value) =>
  expect.poll(async () => (await yourPlace(page))[axis], { timeout: 60_000 }).toBeGreaterThan(value);

test("someone who walks straight at you steps round you, without a touch", async () => {
  const page = await enter(corridor(standing("runner", [[-2.5, 1]], { reaction: 1 })));
  const place = await yourPlace(page);
  expect(place[1]).toBeCloseTo(1, 0.5);
  await page.selectOption("#speed", "4");
  await waitForText(page, "#exited", "1");
  expect([await yourPlace(page), await page.textContent("#peak-load")]).toEqual([place, "0"]);
});

test("a drag turns you, and the touch pad walks", async () => {
  const page = await enter(corridor(), { hasTouch: true });
  const touch = await page.context().newCDPSession(page);
  const finger = (type, ...touchPoints) => touch.send("Input.dispatchTouchEvent", { type, touchPoints });
  // At 0.004 radians a pixel, 390 pixels to the left are a quarter turn, to face north.
  await finger("touchStart", { x: 700, y: 300 });
  await finger("touchMove", { x: 310, y: 300 });
  await finger("touchEnd");
  const { x, y, width } = await page.locator("#stick").boundingBox();
  await finger("touchStart", { x: x + width / 2, y: y + 8 });
  await youPass(page, 1, 2.5);
  expect((await yourPlace(page))[0]).toBeLessThan(2.5);
});

test("a gamepad's left stick walks", async () => {
  const page = await enter(corridor());
  await page.evaluate(() => (navigator.getGamepads = () => [{ axes: [0, -1, 0, 0], buttons: [] }]));
  await youPass(page, 0, 4);
  expect((await yourPlace(page))[1]).toBeCloseTo(1, 0);
});

test("an emulated headset starts a session, and its stick walks you the way that your head faces", async () => {
  const prepare = `${readFileSync("node_modules/iwer/build/iwer.min.js", "utf8")}
    globalThis.headset = new IWER.XRDevice(IWER.metaQuest3);
    headset.installRuntime({ forceInstall: true });`;
  const page = await enter(corridor(), { prepare });
  await press(page, "Enter VR");
  await page.waitForFunction(() => globalThis.three.renderers[0].xr.isPresenting);
  const push = (y) =>
    page.evaluate((value) => globalThis.headset.controllers.left.updateAxes("thumbstick", 0, value), y);
  await push(-1);
  await youPass(page, 0, 3);
  await page.evaluate(() => globalThis.headset.quaternion.set(0, Math.SQRT1_2, 0, Math.SQRT1_2));
  await youPass(page, 1, 2.5);
  await page.keyboard.press("Escape");
  await page.waitForFunction(() => !globalThis.three.renderers[0].xr.isPresenting);
  expect(await page.getByRole("tab", { selected: true }).textContent()).toBe("Watch");
});
