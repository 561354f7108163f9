/** What a wheeled aid can do. It rolls only along its heading, and needs room to turn about. */
import { hypot } from "../../base/math/portable.ts";
import type { World } from "../../ecs/world.ts";

/** Metres a second. */
export const REVERSING_SPEED = 0.5;

/** The diagonal of the floor that a body of some radius and overhang covers. */
export function turningDiameter(radius: number, overhang: number): number {
  return 2 * hypot(radius, radius + overhang);
}

/** Whether someone on wheels backs up to go where they intend: to give way, or as there is no room to turn about. */
export function isReversing(
  { components: { Position, Body, Intent, Route, Footing }, walls }: World,
  person: number,
): boolean {
  const [headingX, headingY] = [Body.headingX[person], Body.headingY[person]];
  if (Intent.x[person] * headingX + Intent.y[person] * headingY > -0.2) return false;
  if (Route.x[person] * headingX + Route.y[person] * headingY > 0) return true;
  const needed = turningDiameter(Body.normal[person], Body.overhang[person]);
  if (Footing.clearance[person] > needed / 2) return false;
  return (
    walls.widthAcross(Position.x[person], Position.y[person], Position.z[person], headingX, headingY, needed) < needed
  );
}
