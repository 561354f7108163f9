import { defineFeature } from "../../../ecs/feature.ts";
import { fopf } from "./fopf.ts";
import { fieldsOverlay } from "./overlay.ts";

/** Stuart et al. 2018. */
export const fieldsFeature = defineFeature({
  systems: [fopf],
  overlays: [fieldsOverlay],
});
