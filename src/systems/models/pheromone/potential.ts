import type { Values } from "../../../ecs/system-info.ts";
import { attractivePotential, repulsivePotential } from "./utility.ts";

export const potentialParams = {
  // K_att
  attraction: {
    default: 0.02,
    min: 0,
    max: 5,
    unit: "",
    meaning: "The gain of the goal's potential, with distances in cells.",
  },
  // K_rep
  repulsion: { default: 0.0005, min: 0, max: 50, unit: "", meaning: "The gain of the obstacles' potential." },
  // ρ₀
  obstacleReach: { default: 3, min: 1, max: 20, unit: "cells", meaning: "How far an obstacle repels." },
  // n of eq. 16
  goalPower: {
    default: 2,
    min: 0,
    max: 2,
    unit: "",
    meaning: "How repulsion grows with the distance to the goal. At 0 it does not, as in Khatib's form.",
  },
};

/** U of Mandar and Boulmakoul 2016, eq. 10, from a cell's wavefront and brushfire distances. */
export function potential(rules: Values<typeof potentialParams>, toGoal: number, toObstacle: number): number {
  return (
    attractivePotential(rules.attraction, toGoal) +
    repulsivePotential(rules.repulsion, toObstacle, rules.obstacleReach, toGoal, rules.goalPower)
  );
}
