/** A pointer that works in metres on the editor's plan. It learns the scale from the editor's own readout. */
export async function handOn(page) {
  await page.keyboard.press("v");
  const box = await page.locator("#view").boundingBox();
  const read = async (share) => {
    const [x, y] = [Math.round(box.x + share * box.width), Math.round(box.y + share * box.height)];
    await page.mouse.move(x, y);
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
  await press("Room");
  await hand.drag([18, 1], [28, 11]);
  await hand.drag([18, 11], [28, 16]);
  await press("Door");
  await hand.click([21, 11]);
  await hand.click([25, 16]);
  await pause("rooms");

  await press("Floor area");
  await hand.drag([8, 7], [18, 10]);
  await press("Add floor");
  await typeInto(page, "Elevation, m", "1");
  await press("Room");
  await hand.drag([0, 1], [6, 11]);
  await press("Stairs");
  await hand.drag([6, 8.5], [8, 8.5]);
  await press("Ramp");
  await hand.drag([6, 3], [18, 3]);
  await press("Crowd");
  await hand.drag([0.5, 1.5], [5.5, 10.5]);
  await typeInto(page, "People", "60");
  await typeInto(page, "Manual wheelchair", "5");
  await page.locator('#problems[aria-busy="false"]').waitFor({ state: "attached" });
  await pause("crowd");
  await page.keyboard.press("Tab");
  await hand.move([12, 14]);
  await press("Play");
  return hand;
}
