import { expect, test } from "vitest";
import { areaOf } from "../../src/base/math/region.ts";
import { complaintOf, grouped } from "../../src/editor/complaints.ts";
import { findingsIn } from "../../src/simulation/checking/check.ts";
import { deadSpaceOf } from "../../src/simulation/checking/dead-space.ts";
import { BUILT_IN } from "../../src/simulation/registry.ts";
import { box, scene } from "../support/scenes.ts";

test("problems use the editor's words, know their floor, and are grouped with those alike", () => {
  const floors = [...scene().floors, { id: "upper", elevation: 3, walkable: [box(0, 0, 12, 6)] }];
  const crowds = [100, 200, 300].map((count, k) => ({
    id: `c${k}`,
    floor: "upper",
    area: box(4 * k, 1, 4 * k + 1, 2),
    count,
  }));
  const level = scene({ floors, crowds, exits: [] });
  const groups = grouped(findingsIn(level, BUILT_IN).findings.map((finding) => complaintOf(level, finding)));
  expect(groups.map((group) => [group.length, group[0].floor, group[0].text])).toEqual([
    [3, 1, expect.stringMatching(/^Crowd "c0": People is 100, but only \d+ people fit .* or set Arrive until$/)],
    [1, undefined, "The level has no exits; click an outer wall with Door, or draw an Exit"],
  ]);
});

test("the space that has no way out is the room without a door", () => {
  const { venue } = findingsIn(scene({ rooms: [{ id: "store", polygon: box(6, 1, 10, 4) }] }), BUILT_IN);
  // Inside its walls it is 3.8 × 2.8 m.
  expect(areaOf(deadSpaceOf(venue)[0])).toBeCloseTo(10.64, 1);
});
