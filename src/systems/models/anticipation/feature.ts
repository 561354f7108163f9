import { defineFeature } from "../../../ecs/feature.ts";
import { hasTrait, TRAIT_DRAWS } from "../../population/traits.ts";
import { excitement } from "./excitement.ts";
import { investigation } from "./investigation.ts";
import { Mood, Predicts } from "./mood.ts";
import { rectanglesOverlay } from "./overlay.ts";
import { prediction } from "./prediction.ts";

/** Shuaib et al. 2013. */
export const anticipationFeature = defineFeature({
  systems: [excitement, prediction, investigation],
  components: [Mood, Predicts],
  overlays: [rectanglesOverlay],
  spawn(world, person) {
    world.add(person, Mood);
    if (hasTrait(world, person, TRAIT_DRAWS.predicts, world.paramsOf(prediction).share)) world.add(person, Predicts);
  },
});
