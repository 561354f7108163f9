/** What happens when a move crosses the edge of a link, or a door. */
import { defineState } from "../../ecs/resource.ts";
import type { World } from "../../ecs/world.ts";
import { heightAt } from "../../level/venue/floor.ts";
import { leftOf } from "../../level/venue/links.ts";
import type { Portal } from "../../level/venue/outline.ts";
import { isClearing, motionAt } from "../fixtures/passages.ts";

/** For each door: since when the person in front has been served, and when anyone was last seen there. */
export const turnstiles = defineState("turnstiles", ({ venue }) => ({
  since: new Float64Array(venue.doors.length),
  seenAt: new Float64Array(venue.doors.length),
}));

function mayPassDoor(world: World, door: number, goesLeft: boolean): boolean {
  const { oneWay, serviceTime } = world.venue.doors[door];
  if (oneWay && goesLeft) return false;
  if (serviceTime === 0) return true;
  const { since } = world.use(turnstiles);
  if (world.time - since[door] < serviceTime - 1e-9) return false;
  since[door] = world.time;
  return true;
}

function mayStepOn(world: World, { link, isStart }: Portal): boolean {
  return !isClearing(world, world.venue.escalatorAt[link]) && motionAt(world, link) !== (isStart ? -1 : 1);
}

/** Takes a person from their footing over any thresholds to their position. Returns false if one bars them. */
export function crossThresholds(world: World, person: number): boolean {
  const { Position, Footing, Disability } = world.components;
  const { thresholds, portals, doors, floors } = world.venue;
  const fromX = Footing.x[person];
  const fromY = Footing.y[person];
  const x = Position.x[person];
  const y = Position.y[person];
  let floor = Position.floor[person];
  for (
    let k =
      thresholds.within(
        Math.min(x, fromX),
        Math.min(y, fromY),
        Math.max(x, fromX),
        Math.max(y, fromY),
        Position.z[person],
      ) - 1;
    k >= 0;
    k--
  ) {
    const s = thresholds.found[k];
    if (thresholds.crossing(s, fromX, fromY, x, y) < 0) continue;
    const threshold = s < portals.length ? portals[s] : doors[s - portals.length];
    const goesLeft = leftOf(threshold.edge, x, y) >= 0;
    if (!("link" in threshold)) {
      if (!mayPassDoor(world, s - portals.length, goesLeft)) return false;
    } else if (!goesLeft) floor = threshold.floor;
    else {
      const { kind } = floors[threshold.link].link!;
      if (kind !== "ramp" && Disability.isStepFree[person]) return false;
      if (kind === "escalator" && !mayStepOn(world, threshold)) return false;
      floor = threshold.link;
    }
  }
  Position.floor[person] = floor;
  Position.z[person] = heightAt(floors[floor], x, y);
  return true;
}
