/** Every kind of plan that Footfall reads. A reader is loaded only when a file needs it. */
import type { Choices, Import } from "./imported.ts";

export type PlanReader = (bytes: Uint8Array, file: string, choices: Choices) => Import;

export interface Importer {
  /** As it reads in a list of what can be imported. */
  label: string;
  extensions: readonly string[];
  /** Its coordinates may be in any unit, which the user can choose. */
  hasUnit: boolean;
  load(): Promise<PlanReader>;
}

const IMPORTERS: readonly Importer[] = [
  // A DWG is taken so that it can be refused with a way to convert it.
  {
    label: ".dxf",
    extensions: ["dxf", "dwg"],
    hasUnit: true,
    load: async () => (await import("./dxf/import.ts")).importDxf,
  },
  { label: ".wkt", extensions: ["wkt"], hasUnit: true, load: async () => (await import("./wkt-import.ts")).importWkt },
  {
    label: "Vadere's .scenario",
    extensions: ["scenario"],
    hasUnit: false,
    load: async () => (await import("./vadere.ts")).importVadere,
  },
  {
    label: "JuPedSim's .zip",
    extensions: ["zip"],
    hasUnit: false,
    load: async () => (await import("./jupedsim.ts")).importJupedsim,
  },
];

/** The labels of all importers, or of those that pass a test, with a word such as "or" before the last. */
export function importable(word: string, test = (_importer: Importer): boolean => true): string {
  const labels = IMPORTERS.filter(test).map(({ label }) => label);
  return `${labels.slice(0, -1).join(", ")} ${word} ${labels.at(-1)}`;
}

export function importerOf(file: string): Importer | undefined {
  return IMPORTERS.find(({ extensions }) =>
    extensions.some((extension) => file.toLowerCase().endsWith(`.${extension}`)),
  );
}
