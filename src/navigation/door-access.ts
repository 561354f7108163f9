import type { Venue } from "../level/venue/venue.ts";
import type { Access, RouteGrid } from "./grid.ts";

/** Where bodies of a width may step with some doors shut, for the cellular automaton, which plans over the whole venue. */
export function accessWith({ doors, portals }: Venue, grid: RouteGrid, isOpen: Uint8Array, width: number): Access {
  const widths = doors.length === 0 ? grid.widths : grid.widths.slice();
  const barrierWidths = grid.barrierWidths.slice();
  for (const [i, { oneWay }] of doors.entries())
    if (oneWay || !isOpen[i]) barrierWidths[grid.firstThreshold + portals.length + i] = 0;
  for (const [edge, crossings] of grid.crossings) {
    for (const crossing of crossings) {
      const door = (crossing >> 1) - portals.length;
      if (door >= 0 && (!isOpen[door] || (doors[door].oneWay && crossing & 1))) widths[edge] = 0;
    }
  }
  return { width, widths, barrierWidths };
}
