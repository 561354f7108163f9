import type { World } from "../../../ecs/world.ts";

/** The first member of a person's group who is inside, or 0. */
export function leaderOf(world: World, person: number): number {
  const { first, next } = world.components.Party;
  let member = first[person];
  while (member > 0 && !world.isInside(member)) member = next[member];
  return member;
}
