/** A pointer that works in metres on the editor's plan. It learns the scale from the editor's own readout. */
export async function handOn(page) {
  const box = await page.locator("#view").boundingBox();
  const read = async (share) => {
    const [x, y] = [Math.round(box.x + share * box.width), Math.round(box.y + share * box.height)];
    // With Alt, the tool in hand does not snap.
    await page.keyboard.down("Alt");
    await page.mouse.move(x, y);
    await page.keyboard.up("Alt");
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    return { x, y, at: (await page.textContent("#cursor")).match(/-?[\d.]+/g).map(Number) };
  };
  const [a, b] = [await read(0.3), await read(0.7)];
  const scale = (b.x - a.x) / (b.at[0] - a.at[0]);
  const move = ([x, y], steps = 1) =>
    page.mouse.move(a.x + (x - a.at[0]) * scale, a.y - (y - a.at[1]) * scale, { steps });
  const drag = async (from, to) => {
    await move(from);
    await page.mouse.down();
    await move(to, 2);
    await page.mouse.up();
  };
  return { move, drag, click: (at) => drag(at, at) };
}

/** Types into a field of the editor, as a user does. */
export async function typeInto(page, label, text) {
  await page.getByLabel(label, { exact: true }).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

/** The steps of docs/editor.md. `pause` is called with a name wherever the tutorial has a picture. */
export async function followTutorial(page, pause = async (_name) => {}) {
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  await press("New…");
  await press("Empty");
  const hand = await handOn(page);
  await hand.drag([4, 2], [26, 16]);
  await hand.drag([4, 10], [11, 16]);
  await press("Door");
  await hand.click([8, 10]);
  await hand.click([18, 2]);
  await press("Lift");
  await hand.drag([18, 14], [20, 16]);
  await press("Stairwell");
  await hand.move([23.5, 9.5]);
  await pause("rooms");
  await hand.click([23.5, 9.5]);

  await press("Furniture");
  await hand.drag([6, 3.5], [15, 8]);
  await press("Crowd");
  await hand.drag([5, 3], [25, 9]);
  await typeInto(page, "People", "40");
  await typeInto(page, "Manual wheelchair", "3");
  await page.locator('#problems[aria-busy="false"]').waitFor({ state: "attached" });
  await pause("crowd");
  await press("Repeat floor…");
  await page.keyboard.press("Enter");
  await page.locator("#floor-list button").nth(2).waitFor();
  await press("Play");
  return hand;
}
