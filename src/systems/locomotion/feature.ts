import { defineFeature } from "../../ecs/feature.ts";
import { body } from "./body.ts";
import { drive } from "./drive.ts";
import { inertia } from "./inertia.ts";
import { slopes } from "./slopes.ts";
import { walls } from "./walls.ts";

/** Turns intent into motion. */
export const locomotionFeature = defineFeature({
  systems: [slopes, body, drive, inertia, walls],
});
