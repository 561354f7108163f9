import type { Overlay } from "../../../ecs/feature.ts";
import { Sketch } from "../../../ecs/sketch.ts";
import { World } from "../../../ecs/world.ts";
import { Leader } from "./leader.ts";

function drawGroups(world: World, sketch: Sketch): void {
  const { Position, Party } = world.components;
  for (const leader of world.having(Leader)) {
    const [x, y, z] = [Position.x[leader], Position.y[leader], Position.z[leader]];
    sketch.circle(x, y, z, world.use(Leader).radius[leader], "plain");
    for (let member = Party.next[leader]; member > 0; member = Party.next[member]) {
      if (world.isInside(member))
        sketch.line(x, y, Position.x[member], Position.y[member], z, "chosen", Position.z[member]);
    }
  }
}

export const groupsOverlay: Overlay = {
  id: "groups",
  label: "Group links",
  key: "Each group's radius, and a line from its leader to each follower.",
  needs: ["groups"],
  draw: drawGroups,
};
