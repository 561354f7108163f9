/** Every built-in feature, on a line of its own. */
export { contactFeature } from "./contact/feature.ts";
export { fixturesFeature } from "./fixtures/feature.ts";
export { locomotionFeature } from "./locomotion/feature.ts";
export { measurementFeature } from "./measurement/feature.ts";
export { anticipationFeature } from "./models/anticipation/feature.ts";
export { fieldsFeature } from "./models/fields/feature.ts";
export { groupsFeature } from "./models/groups/feature.ts";
export { heuristicFeature } from "./models/heuristic/feature.ts";
export { pheromoneFeature } from "./models/pheromone/feature.ts";
export { socialForceFeature } from "./models/social-force/feature.ts";
export { turnTakingFeature } from "./models/turn-taking/feature.ts";
export { perceptionFeature } from "./perception/feature.ts";
export { populationFeature } from "./population/feature.ts";
export { visitorFeature } from "./visitor/feature.ts";
export { wayfindingFeature } from "./wayfinding/feature.ts";
