import { defineFeature } from "../../../ecs/feature.ts";
import { socialForce } from "./social-force.ts";

/** Helbing, Farkas and Vicsek 2000. */
export const socialForceFeature = defineFeature({
  systems: [socialForce],
});
