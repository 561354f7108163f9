import { expect, test } from "vitest";
import { facingAlike } from "../../src/view/venue/props.ts";
import { box } from "../support/scenes.ts";

const rowsAt = (...ys) => ys.map((y) => ({ kind: "seats", region: [box(0, y, 5, y + 0.45)] }));
// A chair faces the left of its line.
const facesNorth = ({ chairs: [[from, to]] }) => to[0] > from[0];

test("rows that were drawn as one block all face one way, even with the focus among them", () => {
  expect(facingAlike(rowsAt(0, 1, 2, 3), [2, 1.2]).map(facesNorth)).toEqual([false, false, false, false]);
});

test("blocks on both sides of the focus face it", () => {
  expect(facingAlike(rowsAt(0, 1, 8, 9), [2, 5]).map(facesNorth)).toEqual([true, true, false, false]);
});
