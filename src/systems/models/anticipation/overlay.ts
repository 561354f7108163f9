import type { Overlay } from "../../../ecs/feature.ts";
import { Sketch } from "../../../ecs/sketch.ts";
import { World } from "../../../ecs/world.ts";
import { outlook, outlookRules } from "../../perception/outlook.ts";

function drawRectangles(world: World, sketch: Sketch, person: number): void {
  const { Position, Route } = world.components;
  const { outlookStart: near, outlookLength, outlookWidth } = outlookRules(world);
  const [ux, uy] = [Route.x[person], Route.y[person]];
  const corner = (ahead: number, left: number): number[] => [
    Position.x[person] + ahead * ux - left * uy,
    Position.y[person] + ahead * uy + left * ux,
  ];
  for (const side of [-1, 0, 1]) {
    const [right, left, far] = [(side - 0.47) * outlookWidth, (side + 0.47) * outlookWidth, near + outlookLength];
    sketch.outline(
      [corner(near, right), corner(far, right), corner(far, left), corner(near, left)],
      Position.z[person],
      world.use(outlook).side[person] === side ? "chosen" : "faint",
    );
  }
}

export const rectanglesOverlay: Overlay = {
  id: "investigation",
  label: "Investigation",
  key: "The three rectangles; in orange, the one chosen.",
  needs: ["investigation"],
  isPersonal: true,
  draw: drawRectangles,
};
