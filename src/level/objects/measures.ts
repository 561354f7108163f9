/**
 * Counting lines and measuring areas. Each lies on its floor, and on the stairs, ramps, escalators and rows of seats
 * that join it.
 */
import { z } from "zod";
import { fill, intersect, sharedArea, unite } from "../../base/math/clipping.ts";
import type { Point } from "../../base/math/geometry.ts";
import { boundsOf } from "../../base/math/region.ts";
import { warning } from "../../base/problems.ts";
import type { Floor } from "../venue/floor.ts";
import { defineKind, FROM_TO, POLYGON } from "./kind.ts";
import { buildPlace, fitPlace, type Place } from "./places.ts";
import { placed, point, polygon } from "./values.ts";

export interface CountingLine {
  id: string;
  floor: number;
  /** Its floor, then the links, as indices into the venue's floors. */
  surfaces: number[];
  from: Point;
  to: Point;
}

export interface MeasuringArea extends Place {
  surfaces: number[];
}

/** Where a flight up from a floor lies over a flight down from it, the one that goes down is meant. */
function surfacesOf(floors: readonly Floor[], floor: number): number[] {
  const joined = [...floors.keys()].filter((index) => {
    const { link, part } = floors[index];
    return part?.storey === floor || link?.from.floor === floor || link?.to.floor === floor;
  });
  const down = joined.filter((index) => floors[index].elevation < floors[floor].elevation);
  const isOver = (index: number): boolean =>
    !down.includes(index) && down.some((below) => sharedArea(floors[index].walkable, floors[below].walkable) > 0.1);
  return [floor, ...joined.filter((index) => !isOver(index))];
}

export const lineKind = defineKind({
  schema: z.strictObject({ ...placed, from: point, to: point }),
  slots: () => [FROM_TO],
  build(spec, site): CountingLine {
    const [from, to] = site.local([spec.from, spec.to]);
    const { floor } = site.storey(spec.floor);
    return { id: spec.id, floor, surfaces: surfacesOf(site.floors, floor), from, to };
  },
});

export const areaKind = defineKind({
  schema: z.strictObject({ ...placed, polygon }),
  slots: () => [POLYGON],
  build(spec, site): MeasuringArea {
    const place = buildPlace(spec, site);
    const drawn = fill(site.local(spec.polygon));
    const surfaces = surfacesOf(site.floors, place.floor);
    const [onFloor, ...onLinks] = surfaces.map((index) => intersect(drawn, site.floors[index].walkable));
    if (onLinks.every((part) => part.length === 0)) return { ...place, surfaces };
    const region = unite([onFloor, ...onLinks]);
    return { ...place, region, bounds: boundsOf(region), surfaces };
  },
  fit: (place, ground) => fitPlace(place, ground, warning),
});
