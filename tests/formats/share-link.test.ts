import { expect, test } from "vitest";
import { decodeLink, encodeLink } from "../../src/formats/share-link.ts";

const shared = { level: '{ "name": "Küche 🚪" }', seed: 7, model: { systems: { fopf: false } } };

test("a link that is cut anywhere is refused as cut off", () => {
  const link = encodeLink(shared);
  expect(decodeLink(link)).toEqual(shared);
  for (let end = 0; end < link.length; end++) expect(() => decodeLink(link.slice(0, end))).toThrow(/cut off/);
});

test("a link from a newer version, or one that unpacks past the limit, says so", () => {
  expect(() => decodeLink("2.a.b")).toThrow(/newer Footfall/);
  expect(() => decodeLink(encodeLink({ ...shared, level: " ".repeat(50_000_001) }))).toThrow(
    /more than the limit of 50 MB/,
  );
});
