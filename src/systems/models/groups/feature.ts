import { defineFeature } from "../../../ecs/feature.ts";
import { groups } from "./groups.ts";
import { appointLeader, Leader } from "./leader.ts";
import { groupsOverlay } from "./overlay.ts";

/** Leaders and followers. */
export const groupsFeature = defineFeature({
  systems: [groups],
  components: [Leader],
  overlays: [groupsOverlay],
  enter: appointLeader,
  leave: appointLeader,
});
