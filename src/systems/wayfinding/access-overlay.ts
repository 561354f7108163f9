import type { Overlay } from "../../ecs/feature.ts";
import { Sketch } from "../../ecs/sketch.ts";
import { World } from "../../ecs/world.ts";
import { heightAt } from "../../level/venue/floor.ts";
import { auditOf } from "../../navigation/access/audit.ts";
import { coordinateOf, SPACING } from "../../navigation/grid.ts";
import { routesOf } from "../../navigation/venue-routes.ts";

function drawAccess({ venue }: World, sketch: Sketch): void {
  const { barred, gaps, findings } = auditOf(venue);
  for (const [index, floor] of venue.floors.entries()) {
    routesOf(venue).grid.eachNode(index, -Infinity, -Infinity, Infinity, Infinity, (node, column, row) => {
      const [x, y] = [coordinateOf(column), coordinateOf(row)];
      if (barred[node]) sketch.patch(x, y, heightAt(floor, x, y), SPACING, barred[node] === 1 ? "chosen" : "plain");
    });
  }
  for (const { from, to, z } of gaps) sketch.line(...from, ...to, z, "chosen");
  for (const { kind, floor, at } of findings) {
    if (!kind.startsWith("cannot"))
      sketch.circle(...at, heightAt(venue.floors[floor], ...at), kind === "gap" ? 0.25 : 0.6, "chosen");
  }
}

export const accessOverlay: Overlay = {
  id: "access",
  label: "Access audit",
  key: "Wheelchair users cannot leave orange areas or reach blue ones. Rings mark gaps, ramps, lifts and lack of room to turn or pass.",

  draw: drawAccess,
};
