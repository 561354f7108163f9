// The files in these folders are what a release stored. They are never rewritten: a new version gets a new folder.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { readStoredDraft } from "../../src/app/modes/edit/drafts.ts";
import { decodeLink } from "../../src/formats/share-link.ts";
import { checkLevel } from "../../src/index.ts";
import { footfall, scratch } from "../support/files.ts";

const stored = (name) => join("tests/released/version-1", name);

test("a level of version 1 opens", () => {
  expect(checkLevel(readFileSync(stored("station.level.json"))).problems).toEqual([]);
});

test("an autosave of version 1 opens whole", () => {
  const text = readFileSync(stored("draft.json"), "utf8");
  vi.stubGlobal("localStorage", { getItem: (key) => (key === "footfall.draft.a" ? text : null) });
  onTestFinished(() => void vi.unstubAllGlobals());
  expect(readStoredDraft("a")).toEqual(JSON.parse(text));
});

test("a link of version 1 opens whole", () => {
  const shared = { level: '{ "name": "Küche 🚪" }', seed: 7, model: { systems: { fopf: false } } };
  expect(decodeLink(readFileSync(stored("link.txt"), "utf8").trim())).toEqual(shared);
});

test("a sweep file of version 1 runs, and its results merge", () => {
  const folder = scratch();
  expect(footfall("sweep", stored("blocks.sweep.json"), "--out", folder).stdout).toContain("1 runs done");
  footfall("sweep", "merge", stored("results"), "--out", join(folder, "all.json"));
  const [run] = JSON.parse(readFileSync(join(folder, "all.json"), "utf8")).runs;
  expect(JSON.parse(readFileSync(stored("results/runs/000000.json"), "utf8"))).toMatchObject(run);
});
