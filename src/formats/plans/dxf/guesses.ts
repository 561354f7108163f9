/** What a drawing's unit and its layers are likely to mean, until the user says otherwise. */
import { boundsOf } from "../../../base/math/region.ts";
import { type Unit, UNITS } from "../../../base/units.ts";
import type { Role } from "../roles.ts";
import { groupBy, type Stroke } from "./strokes.ts";

const HEADER_UNITS: Record<number, Unit> = { 1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m" };

/** Metres across. A header is believed over a wider range than a guess is. */
const BELIEVED = [3, 3000];
const LIKELY = [5, 1000];
/** A block smaller than this many metres is taken for furniture. */
const FURNITURE = 3;

const JUPEDSIM: [RegExp, Role][] = [
  [/jps-walkablearea/i, "walkable"],
  [/jps-obstacles/i, "obstacle"],
  [/jps-exits/i, "exit"],
  [/jps-distributions/i, "crowd"],
  [/jps-waypoints/i, "waypoint"],
  [/jps-journeys/i, "journey"],
];

const BY_NAME: [RegExp, Role][] = [
  [/defpoints|anno|\bdim|text|hatch|grid|axis|title|ceiling|roof|bemaß|achse/i, "ignore"],
  [/\bexits?\b|ausgang/i, "exit"],
  [/door|tür|tuer/i, "door"],
  [/walkable/i, "walkable"],
  [/furn|obstacle|column|\bcols\b|chair|seat|table|desk|möbel|moebel/i, "obstacle"],
];

export function sizeOf(strokes: readonly Stroke[]): number {
  const { minX, minY, maxX, maxY } = boundsOf(strokes.map(({ points }) => points));
  return Math.max(0, maxX - minX, maxY - minY);
}

/** `size` is in the drawing's own units. */
export function guessUnit(unitCode: number, size: number, notes: string[]): Unit {
  const stated: Unit | undefined = HEADER_UNITS[unitCode];
  const fits = (unit: Unit, [least, most]: number[]): boolean =>
    size * UNITS[unit] >= least && size * UNITS[unit] <= most;
  const across = (unit: Unit): string => `${Number((size * UNITS[unit]).toPrecision(3))} m across`;
  if (stated && fits(stated, BELIEVED)) return stated;
  const unit = (Object.keys(UNITS) as Unit[]).find((each) => fits(each, LIKELY)) ?? stated ?? "m";
  if (unit !== stated)
    notes.push(
      `the header ${stated ? `says ${stated}, which would make the plan ${across(stated)}` : "names no unit that Footfall knows"}; it is read in ${unit}, as ${across(unit)}. Choose the unit if that is wrong`,
    );
  return unit;
}

/** Where a drawing has JuPedSim's layers, only those count. */
export function guessRoles(
  layers: Map<string, Stroke[]>,
  hidden: ReadonlySet<string>,
  metresInUnit: number,
): Map<string, Role> {
  const match = (name: string, rules: [RegExp, Role][]): Role | undefined =>
    rules.find(([pattern]) => pattern.test(name))?.[1];
  const isJupedsim = [...layers.keys()].some((name) => match(name, JUPEDSIM));
  const roleOf = (name: string, strokes: Stroke[]): Role => {
    if (isJupedsim) return match(name, JUPEDSIM) ?? "ignore";
    if (hidden.has(name.toLowerCase())) return "ignore";
    const isFurniture = [...groupBy(strokes, ({ copy }) => copy)].every(
      ([copy, parts]) => copy > 0 && sizeOf(parts) * metresInUnit < FURNITURE,
    );
    return match(name, BY_NAME) ?? (isFurniture && !/wall|wand|window|glaz|fenster/i.test(name) ? "obstacle" : "wall");
  };
  return new Map(Array.from(layers, ([name, strokes]) => [name, roleOf(name, strokes)]));
}
