/** Metres. What a level does not say of a building, and its pictures and exports have to assume. */
export const SLAB = 0.25;
export const OUTER_WALL = 0.3;
export const WALL_HEIGHT = 2.7;
