/** The metres in each unit that a file may be in. */
export const UNITS = { m: 1, mm: 0.001, cm: 0.01, in: 0.0254, ft: 0.3048 };
export type Unit = keyof typeof UNITS;
