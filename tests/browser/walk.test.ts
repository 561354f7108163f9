import { expect, test } from "vitest";
import { useApp, waitForText } from "../support/browser.ts";
import { saved } from "../support/files.ts";
import { box, scene } from "../support/scenes.ts";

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
