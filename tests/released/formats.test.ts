// The files in these folders are what a release stored. They are never rewritten: a new version gets a new folder.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, onTestFinished, test, vi } from "vitest";
import { readStoredDraft } from "../../src/app/modes/edit/drafts.ts";
import { nudge, selectAll } from "../../src/editor/model/commands.ts";
import { decodeLink } from "../../src/formats/share-link.ts";
import { checkLevel } from "../../src/index.ts";
import { checkFit } from "../../src/level/checks/fit.ts";
import { checkRules } from "../../src/level/checks/rules.ts";
import { formatLevel, readDraft } from "../../src/level/file/format.ts";
import { compileVenue } from "../../src/level/venue/venue.ts";
import { footfall, scratch } from "../support/files.ts";
import { handOn } from "../support/hand.ts";

const stored = (name) => join("tests/released/version-1", name);

test("a level of version 1 opens", () => {
  expect(checkLevel(readFileSync(stored("station.level.json"))).problems).toEqual([]);
});

test("every level that shipped with version 1 opens, can be edited, and comes back whole by undo", () => {
  const files = Object.entries(unzipSync(readFileSync(stored("levels.zip")))).filter(([name]) =>
    name.endsWith(".json"),
  );
  expect(files.length).toBeGreaterThan(50);
  for (const [name, bytes] of files) {
    const opened = readDraft(bytes, name);
    const hand = handOn(opened);
    const { document } = hand;
    selectAll(document);
    nudge(document, [1, 0]);
    nudge(document, [-1, 0]);
    hand.take("room").drag([-30, -30], [-25, -25]);
    const saved = readDraft(formatLevel(document.level));
    const faults = [...checkRules(saved), ...checkFit(compileVenue(saved))];
    while (document.canUndo) document.undo();
    expect([name, saved.rooms.length, faults, document.level]).toEqual([name, 1, [], opened]);
  }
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
