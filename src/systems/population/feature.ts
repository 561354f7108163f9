import { defineFeature } from "../../ecs/feature.ts";
import { arrivals } from "./arrivals.ts";
import { clock } from "./clock.ts";
import { exits } from "./exits.ts";

/** Who is inside, and who decides in each step. */
export const populationFeature = defineFeature({
  systems: [arrivals, clock, exits],
});
