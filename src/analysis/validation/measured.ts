/**
 * What real people did in the levels under `levels/experiments/`, from the Pedestrian Dynamics Data Archive of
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
};
