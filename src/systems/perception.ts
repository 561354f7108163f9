import { MOST_SEEN } from "../ecs/components.ts";
import { defineColumns } from "../ecs/resource.ts";
import { defineSystem } from "../ecs/system.ts";
import { clamp } from "../math/portable.ts";
import { outlookParams } from "./shared/outlook.ts";
import { LONGEST_SEARCH, type PeopleGrid, peopleGrid } from "./shared/people-grid.ts";

/** How far each person had to look last time. Starting from it keeps a search in a dense crowd short. */
const attention = defineColumns("attention", { range: Float64Array });

function swap({ found, foundSquared }: PeopleGrid, a: number, b: number): void {
  const id = found[a];
  const squared = foundSquared[a];
  found[a] = found[b];
  foundSquared[a] = foundSquared[b];
  found[b] = id;
  foundSquared[b] = squared;
}

/** Moves the `wanted` nearest of the first `count` people found to the front, by Hoare's selection. */
function keepNearest(grid: PeopleGrid, count: number, wanted: number): void {
  const squared = grid.foundSquared;
  for (let low = 0, high = count - 1; low < high;) {
    const pivot = squared[wanted - 1];
    let left = low;
    let right = high;
    while (left <= right) {
      while (squared[left] < pivot) left++;
      while (squared[right] > pivot) right--;
      if (left <= right) swap(grid, left++, right--);
    }
    if (right < wanted - 1) low = left;
    if (left > wanted - 1) high = right;
  }
}

export const perception = defineSystem({
  id: "perception",
  phase: "perceive",
  summary: "Finds the nearest people whom each person can see. Walls and obstacles block the view.",
  params: {
    range: { default: 4, min: 0.5, max: LONGEST_SEARCH, unit: "m", meaning: "How far away others are noticed." },
    neighbours: {
      default: 16,
      min: 1,
      max: MOST_SEEN,
      unit: "",
      integer: true,
      meaning: "The most people whom one person attends to.",
    },
    ...outlookParams,
  },
  run(world, { range, neighbours }) {
    const { Position, Sight, Footing } = world.components;
    const { walls, deciding } = world;
    const lastRange = world.use(attention).range;
    const grid = world.use(peopleGrid).fill(world);
    const { found, foundSquared } = grid;
    for (let k = 0; k < deciding.count; k++) {
      const person = deciding.ids[k];
      const x = Position.x[person];
      const y = Position.y[person];
      const z = Position.z[person];
      let reach = clamp(lastRange[person], 0.5, range);
      let seen = 0;
      for (;;) {
        const candidates = grid.near(x, y, z, reach);
        const wallCount = Footing.clearance[person] < reach ? walls.near(x, y, z, reach) : 0;
        seen = 0;
        for (let c = 0; c < candidates; c++) {
          const other = found[c];
          if (other === person || walls.foundBetween(wallCount, x, y, Position.x[other], Position.y[other])) continue;
          found[seen] = other;
          foundSquared[seen++] = foundSquared[c];
        }
        if (seen >= neighbours || reach >= range) break;
        reach = Math.min(range, reach * 1.5);
      }
      lastRange[person] = range;
      if (seen >= neighbours) {
        keepNearest(grid, seen, neighbours);
        seen = neighbours;
        lastRange[person] = 1.1 * Math.sqrt(foundSquared[seen - 1]);
      }
      Sight.count[person] = seen;
      for (let c = 0; c < seen; c++) Sight.ids[person * MOST_SEEN + c] = found[c];
    }
  },
});
