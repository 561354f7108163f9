/** Any plan that Footfall reads, as a level. */
import { signedArea } from "../../base/math/region.ts";
import { formatCount, InputError, refusal } from "../../base/problems.ts";
import { checkShape } from "../../level/file/check-schema.ts";
import { LIMITS } from "../../level/file/limits.ts";
import { type Level, peopleIn } from "../../level/file/schema.ts";
import { locate } from "../../level/file/source-text.ts";
import { apportion, type Choices, type Import } from "./imported.ts";
import { importable, importerOf, type PlanReader } from "./importers.ts";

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

/** Loads what reads a file of this name. Throws an `InputError` if nothing does. */
export async function readerFor(file: string): Promise<PlanReader> {
  const read = await importerOf(file)?.load();
  if (!read) throw refusal(file, `only ${importable("and")} can be imported`);
  return (bytes, name, choices) => finished(read(bytes, name, choices), name, choices);
}

function finished(imported: Import, file: string, choices: Choices): Import {
  const [, name] = /([^/\\]*?)(?:\.\w+)?$/.exec(file)!;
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
