/** Where the people of one profile may go, with some doors shut and some lifts stopped. */
import type { Lift } from "../level/objects/lifts.ts";
import { MOBILITY } from "../level/person-types.ts";
import { leftOf, lengthOf } from "../level/venue/links.ts";
import type { Venue } from "../level/venue/venue.ts";
import { coordinateOf, indexAt, type RouteGrid, STEP_X, STEP_Y, UNLIMITED, WIDTH_UNIT } from "./grid.ts";
import { STEP_FREE, WIDE, WIDTH_BITS } from "./profile.ts";

const WALL_BERTH = { narrow: 0.3, wide: 0.55 };

/** Metres of walking that a second in or before a lift is worth, and what others add to a lift meant for step-free use. */
const METRES_A_SECOND = 1.3;
const LAST_RESORT = 300;

export interface LiftAccess {
  lift: Lift;
  /** The node in front of its door at each stop. */
  nodes: number[];
  /** What waiting for it costs, in metres. */
  fare: number;
}

export interface Access {
  /** The narrowest gap that its bodies pass, in `WIDTH_UNIT`s. */
  width: number;
  /** As the grid's, but 0 for a step from a node to its neighbour that these people may not take. */
  widths: Uint8Array;
  barrierWidths: Uint8Array;
  /** What a metre costs, by a node's clearance. */
  byClearance: Float32Array;
  /** By the venue's lifts; absent for one that is stopped or too small. */
  lifts: (LiftAccess | undefined)[];
}

/** What a ride between two stops costs, in metres. */
export function fareOf({ lift, fare }: LiftAccess, from: number, to: number): number {
  return fare + (METRES_A_SECOND * Math.abs(lift.stops[from].z - lift.stops[to].z)) / lift.speed;
}

function liftAccess(grid: RouteGrid, lift: Lift, profile: number): LiftAccess | undefined {
  const isStepFree = (profile & STEP_FREE) !== 0;
  if (isStepFree && lift.capacity < MOBILITY["manual-wheelchair"].places) return undefined;
  const nodes = lift.stops.map(({ floor }) =>
    grid.nodeAt(floor, Math.round(indexAt(lift.landing[0])), Math.round(indexAt(lift.landing[1]))),
  );
  if (nodes.includes(-1) || lengthOf(lift.door) < ((profile & WIDTH_BITS) - 0.5) * WIDTH_UNIT) return undefined;
  return {
    lift,
    nodes,
    fare: METRES_A_SECOND * (10 + 4 * lift.doorTime) + (isStepFree || lift.everyone ? 0 : LAST_RESORT),
  };
}

/** `isOpen` has an entry for each door, then for each lift. */
export function accessFor(venue: Venue, grid: RouteGrid, isOpen: Uint8Array, profile: number): Access {
  const { doors, portals, floors } = venue;
  const isPlain = doors.length + portals.length === 0;
  const widths = isPlain ? grid.widths : grid.widths.slice();
  const barrierWidths = grid.barrierWidths.slice();

  /** Bars the steps across a threshold that go to its left, to its right, or both. */
  const bar = (threshold: number, toLeft: boolean, toRight: boolean): void => {
    const barrier = grid.firstThreshold + threshold;
    const { from, to } = threshold < portals.length ? portals[threshold] : doors[threshold - portals.length];
    if (toLeft || toRight) barrierWidths[barrier] = 0;
    grid.eachCrossing(barrier, (node, side, column, row) => {
      const goesLeft = leftOf([from, to], coordinateOf(column + STEP_X[side]), coordinateOf(row + STEP_Y[side])) >= 0;
      if (goesLeft ? toLeft : toRight) widths[4 * node + side] = 0;
      if (goesLeft ? toRight : toLeft) widths[4 * grid.neighbours[4 * node + side] + (side ^ 1)] = 0;
    });
  };
  for (const [i, portal] of portals.entries()) {
    const link = floors[portal.link].link!;
    const isStart = Math.abs(leftOf(link.from.edge, ...portal.from)) < Math.abs(leftOf(link.to.edge, ...portal.from));
    const isBarred = (profile & STEP_FREE) !== 0 && link.kind !== "ramp";
    const isOneWay = link.kind === "escalator";
    bar(i, isBarred || (isOneWay && !isStart), isOneWay && isStart);
  }
  for (const [i, { oneWay }] of doors.entries()) bar(portals.length + i, !isOpen[i] || oneWay, !isOpen[i]);

  const berth = profile & WIDE ? WALL_BERTH.wide : WALL_BERTH.narrow;
  const byClearance = Float32Array.from({ length: UNLIMITED + 1 }, (_, units) => {
    const shortfall = Math.max(0, 1 - (units * WIDTH_UNIT) / berth);
    return 1 + 2 * shortfall * shortfall;
  });
  const lifts = venue.lifts.map((lift, i) => (isOpen[doors.length + i] ? liftAccess(grid, lift, profile) : undefined));
  return { width: profile & WIDTH_BITS, widths, barrierWidths, byClearance, lifts };
}
