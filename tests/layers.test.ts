import { resolve } from "node:path";
import { expect, test } from "vitest";
import { importFault } from "../scripts/lint-rules.mjs";

test.each([
  ["level/objects.ts", "ecs/world.ts", /a later layer/],
  ["base/math/region.ts", "base/problems.ts", /a later layer/],
  ["app/shell/page.ts", "app/modes/edit/board.ts", /a later layer/],
  ["elsewhere/new.ts", "base/problems.ts", /no place among the layers/],
  ["systems/models/fields/fopf.ts", "systems/locomotion/drive.ts", /never by import/],
  ["systems/locomotion/walls.ts", "systems/locomotion/drive.ts", /never by import/],
  ["systems/models/fields/overlay.ts", "systems/locomotion/drive.ts", /never by import/],
  ["systems/models/fields/feature.ts", "systems/contact/feature.ts", /lists features/],
  ["systems/models/fields/overlay.ts", "systems/models/fields/fopf.ts", /^none/],
  ["systems/models/fields/fopf.ts", "systems/perception/people-grid.ts", /^none/],
])("the lint rule's verdict on %s importing %s is %s", (from, to, verdict) => {
  expect(importFault(resolve("src", from), resolve("src", to)) ?? "none").toMatch(verdict);
});
