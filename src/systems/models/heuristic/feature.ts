import { defineFeature } from "../../../ecs/feature.ts";
import { heuristic } from "./heuristic.ts";
import { raysOverlay } from "./overlay.ts";
import { variableBody } from "./variable-body.ts";

/** Guo et al. 2016. */
export const heuristicFeature = defineFeature({
  systems: [heuristic, variableBody],
  overlays: [raysOverlay],
});
