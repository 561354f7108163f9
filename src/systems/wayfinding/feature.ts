import { defineFeature } from "../../ecs/feature.ts";
import { navigation } from "./navigation.ts";
import { accessOverlay } from "./overlay.ts";
import { waypoints } from "./waypoints.ts";

/** Where people go. */
export const wayfindingFeature = defineFeature({
  systems: [navigation, waypoints],
  overlays: [accessOverlay],
});
