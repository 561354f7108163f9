import type { Engine } from "../simulation/simulation.ts";
import type { Summary } from "../simulation/summary/summary.ts";
import { outcome } from "./compare/outcome.ts";
import { detector, passage, passing, walkway } from "./papers/observers.ts";
import { experiment, journeys, paces, stream } from "./validation/observers.ts";

/** What can be measured of one run. Each observer runs the simulation and returns plain data. */
export const OBSERVERS = {
  outcome,
  summary: (engine: Engine): Summary => engine.run(),
  passage,
  passing,
  walkway,
  detector,
  experiment,
  journeys,
  paces,
  stream,
};
