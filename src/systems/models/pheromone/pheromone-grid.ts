import { defineComponent } from "../../../ecs/columns.ts";
import type { Resource, World } from "../../../ecs/world.ts";
import type { CellGrid } from "../../../navigation/cells.ts";
import { type SavedValues, SparseValues } from "../../../navigation/sparse-values.ts";
import { routesOf } from "../../../navigation/venue-routes.ts";
import { routes } from "../../wayfinding/routes.ts";

/** On those who lay and follow pheromone: how strongly they do each. */
export const Pheromone = defineComponent("Pheromone", { lay: Float64Array, follow: Float64Array });

/** What every cell holds without a trail. At 0, the utility of Mandar and Boulmakoul's eq. 19 would be 0/0. */
export const BASE_PHEROMONE = 1;

/** Pheromone on the cells, apart for each goal, so that opposing streams do not attract each other. */
export class PheromoneGrid {
  readonly cells: CellGrid;
  /** What lies above the base, by goal. A trail that has faded is absent. */
  readonly trails = new Map<number, SparseValues>();

  constructor({ venue }: World) {
    this.cells = routesOf(venue).cells;
  }

  at(goal: number, cell: number): number {
    return BASE_PHEROMONE + (this.trails.get(goal)?.at(cell) ?? 0);
  }

  trailTo(goal: number): SparseValues {
    let trail = this.trails.get(goal);
    if (!trail) this.trails.set(goal, (trail = new SparseValues(this.cells.count, 1)));
    return trail;
  }

  lay(goal: number, cell: number, amount: number): void {
    const trail = this.trailTo(goal);
    const at = trail.claim(cell);
    trail.values[at] += amount / trail.scale;
  }

  evaporate(kept: number): void {
    for (const [goal, trail] of this.trails) {
      trail.fade(kept, 0.001);
      if (trail.isEmpty) this.trails.delete(goal);
    }
  }
}

export const pheromoneGrid: Resource<PheromoneGrid, [goal: number, SavedValues][]> = {
  id: "pheromone grid",
  create: (world) => new PheromoneGrid(world),
  save: ({ trails }) => Array.from(trails, ([goal, trail]) => [goal, trail.save()]),
  load: (grid, saved) => saved.forEach(([goal, trail]) => grid.trailTo(goal).load(trail)),
};

/** The cell that a person stands in, or −1. */
export function cellUnder(world: World, person: number): number {
  const { x, y, z, floor } = world.components.Position;
  const known = world.use(routes);
  const { probe, shared } = known;
  const hasDoors = world.venue.doors.length > 0 && world.isOn("lattice");
  if (hasDoors) probe.moveTo(floor[person], x[person], y[person], z[person], known.access(1));
  const node = hasDoors ? probe.nearest : probe.nodeNear(floor[person], x[person], y[person], z[person]);
  return node < 0 ? -1 : shared.cells.cellOf[node];
}
