import type { Overlay } from "../../../ecs/feature.ts";
import type { Sketch } from "../../../ecs/sketch.ts";
import type { World } from "../../../ecs/world.ts";
import { narrowsOf } from "../../../navigation/narrows.ts";
import { STANCE, stances } from "../../locomotion/stance.ts";
import { approaches } from "./approach.ts";
import { turns } from "./turns.ts";

/** Metres. It hangs over people's heads. */
const ARROW = { length: 1.2, barb: 0.25, height: 2.1 };

function drawTurns(world: World, sketch: Sketch): void {
  const { Position, Body } = world.components;
  const { hasTurn } = world.use(turns);
  for (const [mouth, { x, y, z: ground, inX, inY }] of narrowsOf(world.venue).mouths.entries()) {
    if (!hasTurn[mouth]) continue;
    const z = ground + ARROW.height;
    const [tipX, tipY] = [x + (ARROW.length / 2) * inX, y + (ARROW.length / 2) * inY];
    sketch.line(tipX - ARROW.length * inX, tipY - ARROW.length * inY, tipX, tipY, z, "chosen");
    for (const side of [1, -1])
      sketch.line(
        tipX,
        tipY,
        tipX - ARROW.barb * (inX + side * inY),
        tipY - ARROW.barb * (inY - side * inX),
        z,
        "chosen",
      );
  }
  for (const person of world.people) {
    const stance = world.use(stances).stance[person];
    const isWaiting = world.use(approaches).isWaiting[person] === 1;
    if (isWaiting || stance === STANCE.yielding || stance === STANCE.retreating)
      sketch.circle(
        Position.x[person],
        Position.y[person],
        Position.z[person],
        Body.normal[person] + 0.08,
        isWaiting ? "plain" : "chosen",
      );
  }
}

export const turnsOverlay: Overlay = {
  id: "turns",
  label: "Right of way",
  key: "An arrow shows whose turn it is at a narrow place. Those ringed in blue wait for theirs; those in orange give way.",
  needs: ["turn-taking"],
  draw: drawTurns,
};
