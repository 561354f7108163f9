import { box } from "./scenes.ts";

/** Storeys of 14 × 9 m, 3.5 m apart, with lifts 3 m apart along the north side and an exit on each, named after it. */
export function lobbies(storeys, lifts, rest = {}): any {
  const ids = Array.from({ length: storeys }, (_, i) => `f${i}`);
  return {
    version: 1,
    duration: 600,
    floors: ids.map((id, i) => ({ id, elevation: 3.5 * i, walkable: [box(0, 0, 14, 9)] })),
    lifts: lifts.map((more, i) => ({
      id: `lift-${i}`,
      polygon: box(2 + 3 * i, 7, 4 + 3 * i, 9),
      door: [
        [2.5 + 3 * i, 7],
        [3.5 + 3 * i, 7],
      ],
      floors: ids,
      everyone: true,
      speed: 1.6,
      ...more,
    })),
    exits: ids.map((id) => ({ id: `to-${id}`, floor: id, polygon: box(0, 0, 0.5, 2) })),
    ...rest,
  };
}

/** One person who goes from one storey to another. */
export const traveller = (from, to, at = 0, rest = {}) => ({
  id: `f${from} to f${to} at ${at}`,
  floor: `f${from}`,
  positions: [[3, 2]],
  exits: [`to-f${to}`],
  speed: 1.3,
  arrive: { from: at, to: at },
  ...rest,
});
