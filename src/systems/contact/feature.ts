import { defineFeature } from "../../ecs/feature.ts";
import { contact } from "./contact.ts";

/** Bodies that touch and push. */
export const contactFeature = defineFeature({
  systems: [contact],
});
