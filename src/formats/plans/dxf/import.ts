import { fill, grow, subtract, traced, unite } from "../../../base/math/clipping.ts";
import { contains, type Ring, signedArea } from "../../../base/math/region.ts";
import { formatPoint, InputError, quote, suggest } from "../../../base/problems.ts";
import { type Unit, UNITS } from "../../../base/units.ts";
import { LEVEL_VERSION } from "../../../level/file/schema.ts";
import type { LevelCrowd } from "../../../level/objects/crowds.ts";
import type { LevelFloor } from "../../../level/objects/floors.ts";
import { lengthOf, pointAlong } from "../../../level/venue/links.ts";
import {
  checkSize,
  type Choices,
  floorOf,
  type Imported,
  type Layer,
  type Polygon,
  tidied,
  tidiedSolid,
  toPolygon,
} from "../imported.ts";
import type { Role } from "../roles.ts";
import { enclosedBy, outlinesOf } from "./enclosure.ts";
import { guessRoles, guessUnit, sizeOf } from "./guesses.ts";
import { readDxf } from "./records.ts";
import { groupBy, type Stroke, strokesOf } from "./strokes.ts";
import { takeSwings } from "./swings.ts";

/** A DXF drawing as a level, by the role of each of its layers. */

/** Metres: how far a polygon may stray from a curve, and how far apart the ends of a closed line may be. */
const TOLERANCE = 0.01;
const SEAM = 0.04;

type Place = { id: string; polygon: Polygon };

function isRing({ points, isClosed }: Stroke): boolean {
  return points.length > 2 && (isClosed || lengthOf([points[0], points.at(-1)!]) < SEAM);
}

function lineOf({ points, isClosed }: Stroke): Ring {
  return isClosed ? [...points, points[0]] : points;
}

/** Closed shapes, and what loose lines enclose between them. With `keepsLines`, a line that encloses nothing is a thin shape. */
function polygonsOf(strokes: readonly Stroke[], role: Role, notes: string[], keepsLines = false): Polygon[] {
  const isWhole = (stroke: Stroke): boolean => isRing(stroke) && !(keepsLines && stroke.copy > 0);
  const rings = strokes
    .filter(isWhole)
    .flatMap(({ points }) =>
      (keepsLines ? tidiedSolid : tidied)(points, `the ${role} at ${formatPoint(...points[0])}`, notes),
    );
  const solid = outlinesOf(traced(strokes.filter((stroke) => !isWhole(stroke)).map(lineOf), SEAM));
  const shrunk = solid.map((ring) => (keepsLines ? [ring] : grow(grow([ring], -SEAM), SEAM / 2)));
  for (const [i, region] of shrunk.entries())
    if (region.length === 0)
      notes.push(`a line of a ${role} layer at ${formatPoint(...solid[i][0])} encloses nothing, and is left out`);
  return [
    ...rings,
    ...outlinesOf(shrunk.flat())
      .filter((ring) => signedArea(ring) > 1e-4)
      .map(toPolygon),
  ];
}

/** A journey is a line from a crowd, through waypoints, to an exit. */
function crowdsOf(
  areas: Place[],
  journeys: readonly Stroke[],
  waypoints: Place[],
  exits: Place[],
  notes: string[],
): LevelCrowd[] {
  const ways = journeys.flatMap((journey) => {
    const under = (places: Place[], point: Ring[number]): Place | undefined =>
      places.find(({ polygon }) => contains([polygon], ...point));
    const points = under(areas, journey.points[0]) ? journey.points : journey.points.toReversed();
    const from = under(areas, points[0]);
    if (!from) notes.push(`the journey from ${formatPoint(...journey.points[0])} starts in no crowd, and is left out`);
    for (const point of from ? points.slice(1) : [])
      if (!under([...waypoints, ...exits], point))
        notes.push(`the corner of a journey at ${formatPoint(...point)} is in no waypoint or exit, and is left out`);
    const among = (places: Place[]): string[] => points.slice(1).flatMap((point) => under(places, point)?.id ?? []);
    return from ? { from, route: among(waypoints), exits: among(exits).slice(-1) } : [];
  });
  return areas.flatMap((area) => {
    const own = ways.filter(({ from }) => from === area);
    if (own.length === 0) return { id: area.id, area: area.polygon };
    return own.map(({ route, exits: ends }, i) => ({
      id: own.length > 1 ? `${area.id}-${i + 1}` : area.id,
      area: area.polygon,
      route,
      exits: ends,
    }));
  });
}

function levelOf(having: (role: Role) => Stroke[], notes: string[]): Imported["level"] {
  const places = (role: Role, polygons = polygonsOf(having(role), role, notes)): Place[] =>
    polygons.map((polygon, i) => ({ id: `${role}-${i + 1}`, polygon }));
  const doorParts = new Set(having("door"));
  const { doorways, rest } = takeSwings([...having("wall"), ...doorParts]);
  const lines = rest.filter((stroke) => !doorParts.has(stroke)).map(lineOf);
  if (lines.length < rest.length)
    notes.push(`${rest.length - lines.length} shapes of door layers are no door's swing, and are left out`);
  const drawn = polygonsOf(having("walkable"), "walkable", notes);
  const enclosure = drawn.length > 0 ? undefined : enclosedBy(lines, notes);
  const floor: LevelFloor = enclosure
    ? floorOf(enclosure.floor)
    : {
        id: "ground",
        walkable: drawn,
        walls: lines
          .map((line) => ({ points: toPolygon(line), thickness: 0.05 }))
          .filter(({ points }) => points.some((point) => lengthOf([point, points[0]]) > TOLERANCE)),
      };
  const isLoose = having("obstacle").some(({ copy }) => copy > 0);
  const obstacles = polygonsOf(having("obstacle"), "obstacle", notes, true).map((polygon) => ({
    polygon,
    kind: isLoose ? "block" : "wall",
  }));
  const marked = places("exit");
  const exits = marked.length > 0 ? marked : places("exit", enclosure?.exits.map(toPolygon) ?? []);
  if (marked.length < exits.length)
    notes.push(`${exits.length} ${exits.length === 1 ? "opening" : "openings"} in the outer wall became exits`);
  const walkable = subtract(
    unite(floor.walkable.map(fill)),
    (floor.obstacles ?? []).map(({ polygon }) => polygon),
  );
  const doors = doorways
    .filter((edge) => contains(walkable, ...pointAlong(edge, 0.5)))
    .map((edge, i) => ({ id: `door-${i + 1}`, from: toPolygon(edge)[0], to: toPolygon(edge)[1] }));
  const waypoints = places("waypoint");
  return {
    version: LEVEL_VERSION,
    floors: [{ ...floor, obstacles: [...(floor.obstacles ?? []), ...obstacles] }],
    exits,
    waypoints,
    doors,
    crowds: crowdsOf(places("crowd"), having("journey"), waypoints, exits, notes),
  };
}

export function importDxf(
  bytes: Uint8Array,
  file: string,
  choices: Choices,
): Imported & { unit: Unit; layers: Layer[] } {
  const dxf = readDxf(bytes, file);
  const notes: string[] = [];
  const rough = groupBy(strokesOf(dxf, 1, Infinity).strokes, ({ layer }) => layer);
  const chosen = (choices.roles ?? []).map(([name, role]): [string, Role] => {
    const layer = rough.has(name)
      ? name
      : [...rough.keys()].find((known) => known.toLowerCase() === name.toLowerCase());
    if (layer === undefined)
      throw new InputError(`${file} has no shapes on a layer ${quote(name)}${suggest(name, [...rough.keys()])}`);
    return [layer, role];
  });
  const rolesIn = (metres: number): Map<string, Role> =>
    new Map([...guessRoles(rough, dxf.hiddenLayers, metres), ...chosen]);
  const used = [...rolesIn(1)].flatMap(([name, role]) => (role === "ignore" ? [] : rough.get(name)!));
  const unit = choices.unit ?? guessUnit(dxf.unitCode, sizeOf(used), notes);
  const roles = rolesIn(UNITS[unit]);
  const { strokes, skipped } = strokesOf(dxf, UNITS[unit], TOLERANCE);
  const layers = Array.from(roles, ([name, role]) => ({ name, role, shapes: rough.get(name)!.length }));
  checkSize(
    strokes.flatMap(({ layer, points }) => (roles.get(layer) === "ignore" ? [] : [points])),
    file,
    `It was read in ${unit}; choose its unit, or ignore the layers that lie far out`,
    { unit, layers },
  );
  for (const [what, count] of skipped) notes.push(`left out: ${what} (${count})`);
  for (const { name, role, shapes } of layers)
    if (role === "ignore") notes.push(`left out: the layer ${quote(name)} (${shapes})`);
  return {
    level: levelOf((role) => strokes.filter(({ layer }) => roles.get(layer) === role), notes),
    notes,
    unit,
    layers,
  };
}
