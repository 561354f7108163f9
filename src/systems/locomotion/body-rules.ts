import type { Values } from "../../ecs/system-info.ts";
import { World } from "../../ecs/world.ts";

/** The parameters of `body`, by which people are made too. */
export const bodyParams = {
  radius: {
    default: 0.205,
    min: 0.15,
    max: 0.4,
    unit: "m",
    atStart: true,
    meaning: "The mean half width of the shoulders.",
  },
  radiusSpread: {
    default: 0.02,
    min: 0,
    max: 0.1,
    unit: "m",
    atStart: true,
    meaning: "Radii lie evenly within this of the mean.",
  },
  leastShare: {
    default: 0.71,
    min: 0.5,
    max: 1,
    unit: "",
    atStart: true,
    meaning: "The share of the radius that is left with the shoulders turned.",
  },
  mass: { default: 80, min: 30, max: 150, unit: "kg", atStart: true, meaning: "The mean mass." },
  massSpread: {
    default: 20,
    min: 0,
    max: 25,
    unit: "kg",
    atStart: true,
    meaning: "Masses lie evenly within this of the mean, and rise with radius.",
  },
  aidSizes: {
    default: true,
    atStart: true,
    meaning:
      "Mobility aids have their own size and mass, and wheels cannot step sideways. Otherwise only speed and field differ.",
  },
  aidSpeedSpread: {
    default: 0.1,
    min: 0,
    max: 0.4,
    unit: "m/s",
    atStart: true,
    meaning: "The standard deviation of wanted speed among people with one type of disability.",
  },
};

export function bodyRules(world: World): Values<typeof bodyParams> {
  return world.settings.params.body as Values<typeof bodyParams>;
}
