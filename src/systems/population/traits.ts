import { defineRandom } from "../../ecs/resource.ts";
import { World } from "../../ecs/world.ts";

const traits = defineRandom("traits");

/** Each trait has a draw of its own, so that having one says nothing of having another. */
export const TRAIT_DRAWS = { predicts: 0, pheromone: 1 };

/** Whether a person is among the share of people who have a trait. */
export function hasTrait(world: World, person: number, draw: number, share: number): boolean {
  return world.use(traits).uniform(person, draw) < share;
}
