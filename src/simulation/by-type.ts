import type { World } from "../ecs/world.ts";
import { PERSON_TYPES, type PersonType } from "../level/mobility.ts";
import { overtakes } from "../systems/overtakes.ts";
import { overtaken } from "../systems/shared/tallies.ts";
import { valuesOf } from "./presets.ts";
import { rounded } from "./rounded.ts";

export interface TypeResult {
  type: PersonType;
  total: number;
  exited: number;
  /** How often those who have entered were overtaken, on average. Null where that is not counted. */
  overtaken: number | null;
}

/** A result for each type of person in the level. */
export function resultsByType(world: World): TypeResult[] {
  const { Disability, Schedule } = world.components;
  const passes = world.use(overtaken).count;
  const sums = PERSON_TYPES.map((type) => ({ type, total: 0, entered: 0, exited: 0, passed: 0 }));
  for (let person = 1; person <= world.size; person++) {
    const sum = sums[Disability.type[person]];
    sum.total++;
    sum.passed += passes[person];
    if (Schedule.enteredAt[person] >= 0) sum.entered++;
    if (Schedule.leftAt[person] >= 0) sum.exited++;
  }
  const { everyone } = valuesOf(world.settings, overtakes);
  return sums
    .filter(({ total }) => total > 0)
    .map(({ type, total, entered, exited, passed }) => ({
      type,
      total,
      exited,
      overtaken: entered > 0 && (everyone || type !== "none") ? rounded(passed / entered) : null,
    }));
}
