import { rounded } from "../../base/math/rounded.ts";
import type { World } from "../../ecs/world.ts";

/** Time between being due and finding room to enter. Those who still wait count with their wait so far. */
export interface WaitToEnter {
  /** How many were kept out for more than a second. */
  people: number;
  /** Over everyone who has been due. */
  meanSeconds: number;
  longestSeconds: number;
}

/** 0 for someone who is not due by `now`, or who entered in the first step in which they were. */
export function waitOf({ components: { Schedule }, step }: World, person: number, now: number): number {
  const wait = (Schedule.enteredAt[person] >= 0 ? Schedule.enteredAt[person] : now) - Schedule.arriveAt[person];
  return wait >= step ? wait : 0;
}

export function waitToEnter(world: World): WaitToEnter {
  let [due, people, sum, longest] = [0, 0, 0, 0];
  for (let person = 1; person <= world.size; person++) {
    const wait = waitOf(world, person, world.time);
    due += Number(world.components.Schedule.arriveAt[person] <= world.time);
    people += Number(wait > 1);
    sum += wait;
    longest = Math.max(longest, wait);
  }
  return { people, meanSeconds: rounded(sum / Math.max(1, due)), longestSeconds: rounded(longest) };
}
