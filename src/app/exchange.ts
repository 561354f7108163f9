/** Other tools' files, in and out. */
import { readDraft } from "../formats/level-text.ts";
import type { Level } from "../level/schema.ts";
import { Caller } from "./caller.ts";
import type { Desk } from "./desk.ts";
import { byId } from "./dom.ts";
import { download, fileNameOf } from "./download.ts";
import { isPicture } from "./edit/trace.ts";
import { askImport } from "./import-dialog.ts";
import { bytesOf } from "./level-picker.ts";
import { setLoading, showFault } from "./notice.ts";
import type { ImporterCalls } from "./worker/importer.ts";
import type { Setup } from "./worker/protocol.ts";

interface Takers {
  plan(level: Level): void;
  picture(file: File): void;
  recording(setup: Pick<Setup, "file" | "replay">): void;
}

/** Gives a function that takes a file which is not a level, and returns whether it did. */
export function offerExchange(desk: Desk, takers: Takers): (file: File) => boolean {
  let caller: Caller<ImporterCalls> | undefined;
  const worker = (): Caller<ImporterCalls> =>
    (caller ??= new Caller(new Worker(new URL("./worker/importer.ts", import.meta.url), { type: "module" })));
  for (const kind of ["wkt", "glb"] as const) {
    byId(`save-${kind}`, HTMLButtonElement).addEventListener("click", () => {
      const { file } = desk;
      if (!file) return;
      worker()
        .ask(kind, file)
        .then((content) =>
          download(fileNameOf(readDraft(file.content).name ?? file.name, `.${kind}`), new Blob([content])),
        )
        .catch((error: unknown) => showFault("This could not be exported", error));
    });
  }
  const take = async (file: File, isPlan: boolean): Promise<void> => {
    setLoading(true);
    const [bytes, { name }] = [await bytesOf(file), file];
    if (!isPlan) return takers.recording(await worker().ask("recording", { bytes, name, open: desk.file }));
    const level = await askImport(name, (choices) =>
      worker()
        .ask("plan", { bytes, name, choices })
        .finally(() => setLoading(false)),
    );
    return level && takers.plan(level);
  };
  return (file) => {
    const isPlan = /\.(dxf|dwg|wkt|scenario|zip)$/i.test(file.name);
    if (isPicture(file)) takers.picture(file);
    else if (isPlan || /\.(txt|csv|tsv|sqlite3?|db)$/i.test(file.name))
      take(file, isPlan).catch((error: unknown) => showFault(`${file.name} could not be opened`, error));
    else return false;
    return true;
  };
}
