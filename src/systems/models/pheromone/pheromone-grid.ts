import { defineComponent } from "../../../ecs/columns.ts";
import type { Resource, World } from "../../../ecs/world.ts";
import { atlasOf } from "../../../navigation/atlas.ts";
import type { CellGrid } from "../../../navigation/cells.ts";
import { routes } from "../../wayfinding/routes.ts";

/** On those who lay and follow pheromone: how strongly they do each. */
export const Pheromone = defineComponent("Pheromone", { lay: Float64Array, follow: Float64Array });

/** What every cell holds without a trail. At 0, the utility of Mandar and Boulmakoul's eq. 19 would be 0/0. */
export const BASE_PHEROMONE = 1;

/** Pheromone on the cells, apart for each goal, so that opposing streams do not attract each other. */
export class PheromoneGrid {
  readonly cells: CellGrid;
  /** What lies above the base, by goal. A trail that was never laid is absent. */
  readonly byGoal: (Float32Array | undefined)[];

  constructor({ venue }: World) {
    this.cells = atlasOf(venue).cells;
    this.byGoal = venue.goals.map(() => undefined);
  }

  at(goal: number, cell: number): number {
    return BASE_PHEROMONE + (this.byGoal[goal]?.[cell] ?? 0);
  }

  lay(goal: number, cell: number, amount: number): void {
    (this.byGoal[goal] ??= new Float32Array(this.cells.count))[cell] += amount;
  }

  evaporate(kept: number): void {
    for (const trail of this.byGoal) {
      if (!trail) continue;
      for (let cell = 0; cell < trail.length; cell++) trail[cell] = trail[cell] < 0.001 ? 0 : trail[cell] * kept;
    }
  }
}

export const pheromoneGrid: Resource<PheromoneGrid, PheromoneGrid["byGoal"]> = {
  id: "pheromone grid",
  create: (world) => new PheromoneGrid(world),
  save: ({ byGoal }) => byGoal.map((trail) => trail?.slice()),
  load: ({ byGoal }, saved) => saved.forEach((trail, goal) => (byGoal[goal] = trail?.slice())),
};

/** The cell that a person stands in, or −1. */
export function cellUnder(world: World, person: number): number {
  const { x, y, z, floor } = world.components.Position;
  const { probe, atlas, layout } = world.use(routes);
  probe.moveTo(floor[person], x[person], y[person], z[person], layout.anyone);
  return probe.nearest < 0 ? -1 : atlas.cells.cellOf[probe.nearest];
}
