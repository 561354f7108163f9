/** Whose turn it is at each narrow place. */
import { defineState } from "../../../ecs/resource.ts";
import type { World } from "../../../ecs/world.ts";
import { narrowsOf } from "../../../navigation/narrows.ts";
import { approaches } from "./approach.ts";
import type { TurnRules } from "./rules.ts";

/** Those who are in a narrow when the turn changes get this many seconds to clear it, and as many for each 2 m of it. */
const CLEARING = 4;

/**
 * For each mouth: the widest body that is `coming` to it and that is `inside` from it, and how far off the `nearest`
 * is. It `hasTurn` only while the two ends compete. The turn came to it at `changedAt`, and counts from `clearedAt`.
 */
export const turns = defineState("turns", ({ venue }) => {
  const { length } = narrowsOf(venue).mouths;
  const column = (): Float64Array => new Float64Array(length);
  return {
    coming: column(),
    inside: column(),
    nearest: column(),
    hasTurn: new Uint8Array(length),
    changedAt: column(),
    clearedAt: column(),
  };
});

type Turns = ReturnType<typeof turns.create>;

export function widestAt({ coming, inside }: Turns, mouth: number): number {
  return Math.max(coming[mouth], inside[mouth]);
}

function countDemand(world: World, { coming, inside, nearest }: Turns): void {
  const { normal } = world.components.Body;
  const { entered, ahead, distance } = world.use(approaches);
  const { ids, count } = world.people;
  coming.fill(0);
  inside.fill(0);
  nearest.fill(Infinity);
  for (let k = 0; k < count; k++) {
    const person = ids[k];
    const [past, next] = [entered[person] - 1, ahead[person] - 1];
    if (past >= 0) {
      inside[past] = Math.max(inside[past], 2 * normal[person]);
      nearest[past] = 0;
    }
    if (next < 0) continue;
    coming[next] = Math.max(coming[next], 2 * normal[person]);
    nearest[next] = Math.min(nearest[next], distance[person]);
  }
}

/** Gives each contested narrow to the end whose people came first, and then to each end in turn. */
export function shareOut(world: World, { passingRoom, turnTime }: TurnRules): void {
  const { mouths } = narrowsOf(world.venue);
  const state = world.use(turns);
  const { inside, nearest, hasTurn, changedAt, clearedAt } = state;
  const { time } = world;
  countDemand(world, state);
  for (let one = 0; one < mouths.length; one += 2) {
    const { width, length } = mouths[one];
    const widths = [widestAt(state, one), widestAt(state, one + 1)];
    const held = hasTurn[one] ? one : hasTurn[one + 1] ? one + 1 : -1;
    hasTurn[one] = hasTurn[one + 1] = 0;
    if (widths[0] === 0 || widths[1] === 0 || widths[0] + widths[1] + passingRoom <= width) continue;
    const isFirst = nearest[one] === nearest[one + 1] ? widths[0] >= widths[1] : nearest[one] < nearest[one + 1];
    const isOver = held >= 0 && time - clearedAt[held] > turnTime + length;
    const next = held < 0 ? one + Number(!isFirst) : held ^ Number(isOver);
    hasTurn[next] = 1;
    if (next !== held) changedAt[next] = clearedAt[next] = time;
    const isClearing = inside[next ^ 1] > 0 && time - changedAt[next] < CLEARING * (1 + length / 2);
    if (isClearing) clearedAt[next] = time;
  }
}

/** Whether a person has to let those from the far end of the narrow ahead go first. */
export function mustWait(world: World, person: number, { passingRoom }: TurnRules): boolean {
  const { entered, ahead } = world.use(approaches);
  const { mouths } = narrowsOf(world.venue);
  const state = world.use(turns);
  const mouth = ahead[person] - 1;
  if (mouth < 0 || !(state.hasTurn[mouth] || state.hasTurn[mouth ^ 1])) return false;
  const { width } = mouths[mouth];
  // Waiting in a place that is as narrow would help nobody.
  if (entered[person] > 0 && mouths[entered[person] - 1].width < width + 0.2) return false;
  const isClearing = world.time - state.clearedAt[mouth] < 0.5;
  const opposing = state.hasTurn[mouth] ? (isClearing ? state.inside[mouth ^ 1] : 0) : widestAt(state, mouth ^ 1);
  return opposing > 0 && 2 * world.components.Body.normal[person] + opposing + passingRoom > width;
}

/** Whether a person is in a contested narrow, or about to go into one in their turn. */
export function isUsingTurn(world: World, person: number): boolean {
  const { entered, ahead, distance, isWaiting } = world.use(approaches);
  const { hasTurn } = world.use(turns);
  const past = entered[person] - 1;
  if (isWaiting[person]) return false;
  if (past >= 0 && (hasTurn[past] || hasTurn[past ^ 1])) return true;
  return ahead[person] > 0 && hasTurn[ahead[person] - 1] === 1 && distance[person] < 0;
}
