import { defineFeature } from "../../../ecs/feature.ts";
import { turnsOverlay } from "./overlay.ts";
import { turnTaking } from "./turn-taking.ts";

export const turnTakingFeature = defineFeature({
  systems: [turnTaking],
  overlays: [turnsOverlay],
});
