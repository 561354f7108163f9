export const SERVICE_LEVELS = ["A", "B", "C", "D", "E", "F"] as const;

export type ServiceLevel = (typeof SERVICE_LEVELS)[number];

/** The least space for each person at levels A to E of Fruin's walkway scale: 35, 25, 15, 10 and 5 ft². */
const LEAST_SPACE = [3.25, 2.32, 1.39, 0.93, 0.46];

/** An index into `SERVICE_LEVELS`, for people per m². */
export function serviceLevelAt(density: number): number {
  let level = 0;
  while (level < LEAST_SPACE.length && 1 / density < LEAST_SPACE[level]) level++;
  return level;
}
