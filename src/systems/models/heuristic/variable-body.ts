import { defineSystem } from "../../../ecs/system.ts";
import { adopt } from "./pace.ts";
import { totalCost } from "./rules.ts";
import { scan, steering } from "./scan.ts";

/**
 * Guo et al. 2016, eq. 3 to 5. `heuristic` has found the best direction for the normal body; trying the
 * smaller bodies against it completes the search over directions and radii together.
 */
export const variableBody = defineSystem({
  id: "variable-body",
  phase: "steer",
  summary: "Lets people turn their shoulders, making their body narrower, where that opens a better way.",
  moves: "freely",
  needs: ["heuristic", "perception"],
  params: {
    // p
    weight: {
      default: 0.5,
      min: 0,
      max: 1,
      unit: "",
      meaning: "How much a direct way counts against comfort. At 0 nobody shrinks; at 1 shrinking is free.",
    },
    // c
    strength: { default: 13, min: 0, max: 5000, unit: "m", meaning: "The cost of each metre of radius given up." },
    sizes: { default: 2, min: 1, max: 8, unit: "", integer: true, meaning: "The smaller bodies that are tried." },
    patience: {
      default: 2,
      min: 0,
      max: 60,
      unit: "s",
      meaning: "After being held up this long, a person makes themselves as narrow as they can. At 0, never.",
    },
  },
  run(world, { weight, strength, sizes, patience }) {
    const { Body } = world.components;
    const { deciding, time } = world;
    const eyes = world.use(scan);
    const state = world.use(steering);
    for (let k = 0; k < deciding.count; k++) {
      const person = deciding.ids[k];
      const normal = Body.normal[person];
      const range = normal - Body.least[person];
      if (range <= 0 || state.speed[person] === 0) continue;
      const isImpatient = patience > 0 && time - state.movingAt[person] > patience;
      let least = isImpatient ? Infinity : totalCost(weight, state.cost[person], strength, 0);
      let hasLooked = false;
      for (let size = isImpatient ? sizes : 1; size <= sizes; size++) {
        const shrinkage = (range * size) / sizes;
        if (totalCost(weight, 0, strength, shrinkage) >= least) break;
        if (!hasLooked) eyes.look(person);
        hasLooked = true;
        const ceiling = (least - totalCost(weight, 0, strength, shrinkage)) / weight;
        const cost = eyes.search(normal - shrinkage, ceiling);
        if (cost >= ceiling) continue;
        least = totalCost(weight, cost, strength, shrinkage);
        adopt(world, eyes, person, normal - shrinkage);
      }
    }
  },
});
