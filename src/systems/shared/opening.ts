import type { World } from "../../ecs/world.ts";
import { hangDoors } from "../../level/outline.ts";
import { passages } from "./passages.ts";
import { routes } from "./routes.ts";

/** Opens or shuts a door, or starts or stops a lift, and has everyone think again about their way. */
export function setPassage(world: World, passage: number, open: boolean): void {
  const { isOpen } = world.use(passages);
  if (isOpen[passage] === Number(open)) return;
  const known = world.use(routes);
  isOpen[passage] = Number(open);
  hangDoors(world.walls, world.venue.doors.length, isOpen);
  known.change(isOpen, world.time);
  world.components.Footing.clearance.fill(0);
}
