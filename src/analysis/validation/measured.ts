/** A real drill in an office in Helsinki (Hostikka et al. 2007, VTT Working Papers 85). */
export const DRILL = "office-stair";

/** When so many people had left by its street door, in seconds. Read from the FDS+Evac guide's figure, to about 1 s. */
export const DRILL_CURVE: ReadonlyMap<number, number> = new Map([
  [10, 94.6],
  [20, 117.1],
  [30, 131.8],
  [40, 139.1],
  [50, 147.5],
  [60, 155.2],
  [70, 164.7],
  [80, 172.0],
  [90, 179.7],
  [100, 187.3],
  [110, 194.1],
  [120, 200.4],
  [130, 207.4],
  [140, 215.3],
  [150, 222.1],
  [160, 228.8],
  [170, 236.6],
  [180, 243.9],
  [190, 250.4],
  [200, 259.2],
  [210, 267.3],
  [220, 275.5],
  [230, 283.9],
  [240, 292.1],
  [250, 301.2],
  [260, 308.3],
  [270, 319.4],
  [280, 358.6],
]);

/** The counts at which the simulated drill is held to the measured time. */
export const DRILL_COUNTS = [150, 200, 250];

/**
 * What real people did in the levels under `levels/experiments/`. All but the drill are from the Pedestrian Dynamics Data Archive of
 * Forschungszentrum Jülich (doi:10.34735/ped.da). Each level's description credits those who measured it.
 * `flow` is in people a second at the level's last line; `speed` is in m/s in its area.
 */
export const MEASURED: Readonly<Record<string, { flow?: number; speed?: number }>> = {
  "channel-090": { flow: 1.56 },
  "channel-120": { flow: 2.25 },
  "channel-200": { flow: 3.44 },
  "corner-240-100-240": { speed: 1.22 },
  "corridor-050-180-180": { speed: 1.35 },
  "corridor-100-180-180": { speed: 1.21 },
  "corridor-180-180-070": { flow: 1.62, speed: 0.38 },
  "corridor-180-180-120": { flow: 2.33, speed: 0.69 },
  "corridor-180-180-180": { speed: 0.98 },
  "gate-050": { flow: 1.16 },
  "opening-300": { flow: 7.16 },
  "two-way-360-050-050": { speed: 1.48 },
  "two-way-360-160-160": { flow: 4.54, speed: 0.68 },
  "t-junction-050": { flow: 2.28, speed: 1.3 },
  "t-junction-100": { flow: 3.82, speed: 0.91 },
  "t-junction-150": { flow: 3.81, speed: 0.77 },
  [DRILL]: { flow: 1.29 },
};
