import { defineFeature } from "../../../ecs/feature.ts";
import { hasTrait, TRAIT_DRAWS } from "../../population/traits.ts";
import { followPheromone } from "./follow-pheromone.ts";
import { lattice } from "./lattice.ts";
import { layPheromone } from "./lay-pheromone.ts";
import { pheromoneOverlay, potentialOverlay } from "./overlay.ts";
import { Pheromone } from "./pheromone-grid.ts";

/** Mandar and Boulmakoul 2016. */
export const pheromoneFeature = defineFeature({
  systems: [followPheromone, lattice, layPheromone],
  components: [Pheromone],
  overlays: [pheromoneOverlay, potentialOverlay],
  spawn(world, person) {
    if (!hasTrait(world, person, TRAIT_DRAWS.pheromone, world.paramsOf(layPheromone).share)) return;
    const { lay, follow } = world.use(Pheromone);
    lay[person] = follow[person] = 1;
    world.add(person, Pheromone);
  },
});
