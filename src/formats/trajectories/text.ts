/** Trajectories as PedPy's text, or as CSV with the columns' names in a row above them. */
import { decodeText } from "../../base/decode.ts";
import { quote, refusal } from "../../base/problems.ts";
import { type Unit, UNITS } from "../../base/units.ts";
import { Points, type Trajectories } from "./points.ts";

/** What the older files of the Jülich archive, which have no header, are in. */
const ARCHIVE = { fps: 16, unit: "cm" } as const;
const COLUMNS = ["id", "frame", "x", "y", "z", "time"];

export interface TextChoices {
  fps?: number;
  unit?: Unit;
}

interface Layout {
  /** Where each of `COLUMNS` is, or −1. */
  places: number[];
  split(line: string): string[];
}

function layoutOf(line: string): Layout | undefined {
  const mark = [";", "\t", ",", " "].find((each) => line.includes(each)) ?? " ";
  const cells = new RegExp(`(?:^|${mark === " " ? " +" : mark})("(?:[^"]|"")*"|[^${mark}]*)`, "g");
  const split = (row: string): string[] =>
    Array.from(` ${row}`.trimStart().matchAll(cells), ([, cell]) => cell.trim().replace(/^"|"$/g, ""));
  const names = split(line).map((name) => name.toLowerCase().replace(/^pos_|\s*[/([].*/g, ""));
  const places = COLUMNS.map((name) => names.indexOf(name));
  return places.slice(0, 4).includes(-1) ? undefined : { places, split };
}

function numberOf(cell: string | undefined): number {
  return cell ? Number(cell.replace(",", ".")) : NaN;
}

export function readTrajectoryText(bytes: Uint8Array, file: string, choices: TextChoices): Trajectories {
  const text = decodeText(bytes);
  const [points, notes] = [new Points(file), [] as string[]];
  let [header, line, timed]: [string, number, number[]] = ["", 0, [0, 0]];
  let layout: Layout | undefined;
  let isCsv = false;
  // A quoted cell of a CSV file may run over several lines.
  for (const { 1: whole } of text.matchAll(/((?:#[^\r\n]*|[^\r\n"]+|"[^"]*"?)*)(?:\r\n?|\n|$)/g)) {
    const row = whole.trim();
    line++;
    if (!layout && !/^[-+\d]/.test(row)) {
      header += `${row}\n`;
      if (row.startsWith("#")) continue;
      layout = layoutOf(row);
      isCsv = layout !== undefined;
      continue;
    }
    if (/^(#|[,;\s]*$)/.test(row)) continue;
    layout ??= { places: [0, 1, 2, 3, 4, -1], split: (each) => each.split(/\s+/) };
    const cells = layout.split(row);
    const [id, frame, x, y, z, time] = layout.places.map((place) => numberOf(cells[place]));
    if (Number.isNaN(id + frame + x + y))
      throw refusal(file, `a row needs numbers for id, frame, x and y, not ${quote(row)}`, line);
    points.add([id, frame, x, y, z], line);
    if (frame > timed[0] && time > 0) timed = [frame, time];
  }
  const stated =
    numberOf(/frame\s*rate\D*?(\d+(?:[.,]\d+)?)/i.exec(header)?.[1]) ||
    Number((timed[0] / timed[1]).toPrecision(5)) ||
    undefined;
  const unit =
    (/\b(?:x\s*[/([]\s*|in\s+)(mm|cm|m)\b/i.exec(header)?.[1].toLowerCase() as Unit | undefined) ??
    (isCsv ? "m" : undefined);
  const [fps, used] = [choices.fps ?? stated, choices.unit ?? unit];
  if ((fps === undefined) !== (used === undefined) || (isCsv && fps === undefined))
    throw refusal(
      file,
      `it does not give its ${fps === undefined ? 'frame rate; add a first line such as "# framerate: 25"' : 'unit; add a first line "# x/m" or "# x/cm"'}`,
      1,
    );
  if (fps === undefined)
    notes.push(
      `it has no header, so it is read in ${ARCHIVE.unit} at ${ARCHIVE.fps} frames a second, like the older files of the Jülich archive`,
    );
  return { recording: points.toRecording(fps ?? ARCHIVE.fps, UNITS[used ?? ARCHIVE.unit]), notes };
}
