/** Running the variants over many seeds, and the card with the answer. */
import manifest from "../../../../package.json" with { type: "json" };
import { compareVariants } from "../../../analysis/compare/comparison.ts";
import { notesOn, type Table, tablesOf } from "../../../analysis/compare/tables.ts";
import { ablationsOf, type Variant } from "../../../analysis/compare/variants.ts";
import { Lab, seedsFrom } from "../../../analysis/trials.ts";
import { comparisonCsv } from "../../../formats/csv.ts";
import { reportHtml, type Study } from "../../../formats/report/report.ts";
import { Registry } from "../../../simulation/registry.ts";
import { byId, make } from "../../../widgets/dom.ts";
import { download, fileNameOf } from "../../../widgets/download.ts";
import { showFault } from "../../shell/notice.ts";
import { Pool } from "./pool.ts";

function tableOf({ title, rows: [headings, ...rows] }: Table): HTMLElement {
  const row = (tag: "th" | "td", cells: string[]): HTMLElement =>
    make(
      "tr",
      { className: /^(lower|higher)$/.test(cells.at(-1) ?? "") ? "clear" : "" },
      ...cells.map((cell) => make(tag, {}, cell)),
    );
  return make("table", {}, make("caption", {}, title), row("th", headings), ...rows.map((cells) => row("td", cells)));
}

function setBusy(isBusy: boolean): void {
  byId("study-busy", HTMLElement).hidden = !isBusy;
  byId("study-idle", HTMLElement).hidden = isBusy;
}

async function runStudy(pool: Pool, registry: Registry, variants: Variant[], isAblation: boolean): Promise<Study> {
  const seeds = seedsFrom(1, byId("seed-count", HTMLInputElement).valueAsNumber);
  const progress = byId("study-progress", HTMLProgressElement);
  const count = (done: number): void => {
    Object.assign(progress, { max: variants.length * seeds.length, value: done });
    byId("study-count", HTMLElement).textContent = `${done} of ${progress.max} runs`;
  };
  const lab = new Lab(
    () => variants[0].level,
    async (trial) => {
      const result = await pool.run(trial);
      count(progress.value + 1);
      return result;
    },
  );
  count(0);
  const results = await compareVariants(lab, variants, seeds, { isDetailed: true });
  return {
    title: variants[0].level.name ?? "Comparison",
    version: manifest.version,
    registry,
    variants,
    isAblation,
    ...results,
  };
}

function showStudy({ comparison, isAblation }: Study): void {
  byId("study-tables", HTMLElement).replaceChildren(
    ...tablesOf(comparison, isAblation).map(tableOf),
    ...notesOn(comparison).map((note) => make("p", { className: "hint" }, note)),
  );
  byId("study", HTMLElement).hidden = false;
  byId("study", HTMLElement).focus();
}

/** `begin` gives the variants, and frees the cores. */
export function offerSeedRuns(registry: Registry, begin: () => Variant[] | undefined): void {
  let pool = new Pool();
  let study: Study | undefined;
  const run = async (isAblation: boolean): Promise<void> => {
    const variants = byId("seed-count", HTMLInputElement).reportValidity() ? begin() : undefined;
    if (!variants) return;
    byId("study", HTMLElement).hidden = true;
    setBusy(true);
    try {
      showStudy(
        (study = await runStudy(
          (pool = new Pool()),
          registry,
          isAblation ? ablationsOf(variants[0], registry) : variants,
          isAblation,
        )),
      );
    } catch (error) {
      if (!(error instanceof DOMException && error.name === "AbortError")) showFault("The runs failed", error);
    } finally {
      pool.stop();
      setBusy(false);
    }
  };
  const on = (id: string, act: () => void): void => byId(id, HTMLButtonElement).addEventListener("click", act);
  on("run-seeds", () => void run(false));
  on("ablate", () => void run(true));
  on("study-cancel", () => pool.stop());
  on("study-close", () => (byId("study", HTMLElement).hidden = true));
  on("study-report", () => study && download(fileNameOf(study.title, ".html"), reportHtml(study)));
  on("study-csv", () => study && download(fileNameOf(study.title, ".csv"), comparisonCsv(study.comparison)));
}
