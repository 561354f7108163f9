import { areaOf } from "../../base/math/region.ts";
import { rounded } from "../../base/math/rounded.ts";
import type { World } from "../../ecs/world.ts";
import { SERVICE_LEVELS, type ServiceLevel, serviceLevelAt } from "../../systems/measurement/service.ts";
import { DENSITY_BIN, occupation } from "../../systems/measurement/tallies.ts";

/** Means are over the time during which anyone was in the area, and null if nobody was. */
export interface AreaMeasures {
  id: string;
  /** By head count. */
  meanDensity: number | null;
  peakDensity: number;
  meanVoronoiDensity: number | null;
  peakVoronoiDensity: number;
  meanSpeed: number | null;
  /** On Fruin's walkway scale: at the mean Voronoi density, and the seconds spent at each level. */
  levelOfService: ServiceLevel | null;
  secondsAtLevel: Record<ServiceLevel, number>;
  /** The mean speed in each band of Voronoi density that occurred, by the band's middle. */
  speedByDensity: { density: number; speed: number }[];
}

export function measureAreas(world: World): AreaMeasures[] {
  return world.use(occupation).areas.map((sums, area) => {
    const { id, region } = world.venue.areas[area];
    const size = areaOf(region) || 1;
    const ratio = (sum: number, count: number): number | null => (count > 0 ? rounded(sum / count) : null);
    return {
      id,
      meanDensity: ratio(sums.people / size, sums.samples),
      peakDensity: rounded(sums.peak / size),
      meanVoronoiDensity: ratio(sums.voronoi, sums.samples),
      peakVoronoiDensity: rounded(sums.peakVoronoi),
      meanSpeed: ratio(sums.speed, sums.people),
      levelOfService: sums.samples > 0 ? SERVICE_LEVELS[serviceLevelAt(sums.voronoi / sums.samples)] : null,
      secondsAtLevel: Object.fromEntries(
        SERVICE_LEVELS.map((level, i) => [level, rounded(sums.serviceSeconds[i])]),
      ) as Record<ServiceLevel, number>,
      speedByDensity: Array.from(sums.binPeople).flatMap((people, bin) =>
        people > 0 ? { density: (bin + 0.5) * DENSITY_BIN, speed: rounded(sums.binSpeed[bin] / people) } : [],
      ),
    };
  });
}
