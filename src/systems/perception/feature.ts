import { defineFeature } from "../../ecs/feature.ts";
import { sightOverlay } from "./overlay.ts";
import { perception } from "./perception.ts";

/** Who sees whom. */
export const perceptionFeature = defineFeature({
  systems: [perception],
  overlays: [sightOverlay],
});
