import { defineFeature } from "../../ecs/feature.ts";
import { visitor } from "./visitor.ts";

/** The user as one more person. */
export const visitorFeature = defineFeature({
  systems: [visitor],
});
