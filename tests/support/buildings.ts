import { box, standing } from "./scenes.ts";

export const link = (id, kind, [x0, x1], [low, high], rest = {}) => ({
  id,
  kind,
  from: {
    floor: "ground",
    edge: [
      [x0, low],
      [x1, low],
    ],
  },
  to: {
    floor: "upper",
    edge: [
      [x0, high],
      [x1, high],
    ],
  },
  ...rest,
});
export const wheelchair = (position, rest = {}) => ({
  id: "wheelchair",
  floor: "upper",
  positions: [position],
  mix: { "manual-wheelchair": 1 },
  ...rest,
});
export const lift = (rest = {}) => ({
  id: "lift",
  polygon: box(16, 18, 18, 20),
  door: [
    [16.5, 18],
    [17.5, 18],
  ],
  floors: ["ground", "upper"],
  ...rest,
});

/** An upper floor over the north half of the ground, with stairs at its west end and an exit in the south-west. */
export function building({ rise = 3, ...rest }: any = {}): any {
  return {
    version: 1,
    duration: 600,
    floors: [
      { id: "ground", walkable: [box(0, 0, 20, rise < 2 ? 6 : 20)] },
      { id: "upper", elevation: rise, walkable: [box(0, 12, 20, 20)] },
    ],
    links: [link("stairs", "stairs", [1, 3], [6, 12])],
    exits: [{ id: "out", polygon: box(0, 0, 4, 0.5) }],
    crowds: [standing("a", [[2, 14]], { floor: "upper" })],
    ...rest,
  };
}

export const floorsOf = (track) => [...new Set(track.map(({ floor }) => floor))];
