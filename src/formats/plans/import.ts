/** Any plan that Footfall reads, as a level. */
import { decodeText } from "../../base/decode.ts";
import { signedArea } from "../../base/math/region.ts";
import { formatCount, InputError, refusal } from "../../base/problems.ts";
import { type Unit, UNITS } from "../../base/units.ts";
import { checkShape } from "../../level/file/check-schema.ts";
import { LIMITS } from "../../level/file/limits.ts";
import { type Level, LEVEL_VERSION, peopleIn } from "../../level/file/schema.ts";
import { locate } from "../../level/file/source-text.ts";
import { type DxfChoices, importDxf, type Layer } from "./dxf/import.ts";
import { apportion, floorOf, type Imported } from "./imported.ts";
import { importJupedsim } from "./jupedsim.ts";
import { importVadere } from "./vadere.ts";
import { readWkt } from "./wkt.ts";

export interface Choices extends DxfChoices {
  /** For a plan that says of nobody: they fill its crowds' areas, or else its floor. */
  people?: number;
}

/** A plan whose unit can be chosen says which was used. */
export type Import = Imported & { unit?: Unit; layers?: Layer[] };

function importWkt(bytes: Uint8Array, file: string, { unit = "m" }: Choices): Import {
  const notes: string[] = [];
  return {
    level: { version: LEVEL_VERSION, floors: [floorOf(readWkt(decodeText(bytes), file, notes, UNITS[unit]))] },
    notes,
    unit,
  };
}

const IMPORTERS: Record<string, (bytes: Uint8Array, file: string, choices: Choices) => Import> = {
  dxf: importDxf,
  dwg: importDxf,
  wkt: importWkt,
  scenario: importVadere,
  zip: importJupedsim,
};

function peopled(level: Level, people: number): Level {
  const crowds = level.crowds?.length
    ? level.crowds
    : level.floors[0].walkable.map((area, i) => ({ id: `crowd-${i + 1}`, area }));
  const counts = apportion(
    people,
    crowds.map(({ area = [] }) => Math.abs(signedArea(area))),
  );
  return { ...level, crowds: crowds.map((crowd, i) => ({ ...crowd, count: counts[i] })) };
}

export function importPlan(bytes: Uint8Array, file: string, choices: Choices = {}): Import {
  const [, name, extension] = /([^/\\]*?)(?:\.(\w+))?$/.exec(file)!;
  const kind = extension?.toLowerCase();
  if (!Object.hasOwn(IMPORTERS, kind))
    throw refusal(file, "only .dxf, .wkt, Vadere's .scenario and JuPedSim's .zip can be imported");
  const imported = IMPORTERS[kind](bytes, file, choices);
  const heads = peopleIn(imported.level);
  if (heads > LIMITS.people)
    throw refusal(file, `it has ${formatCount(heads)} people; the limit is ${formatCount(LIMITS.people)}`);
  if (choices.unit && !imported.unit) throw refusal(file, "this kind of file is always in metres");
  if (choices.roles?.length && !imported.layers) throw refusal(file, "this kind of file has no layers");
  if (choices.people && heads > 0) throw refusal(file, "it has people of its own");

  const whole = {
    ...(choices.people ? peopled(imported.level, choices.people) : imported.level),
    name: imported.level.name ?? name,
  };
  const data: unknown = JSON.parse(
    JSON.stringify(whole, (key, value: unknown) =>
      Array.isArray(value) && value.length === 0 && key !== "walkable" ? undefined : value,
    ),
  );
  const { level, findings } = checkShape(data);
  if (!level) throw new InputError(locate({ data, file }, findings));
  return { ...imported, level, notes: [...new Set(imported.notes)] };
}
