/** The types of people, by the mobility aid that they use. */

export const DISABILITY_TYPES = [
  "visual",
  "manual-wheelchair",
  "motorized-wheelchair",
  "roller-walker",
  "cane",
] as const;

export type DisabilityType = (typeof DISABILITY_TYPES)[number];

/** `Disability.type` is an index into this. */
export const PERSON_TYPES = ["none", ...DISABILITY_TYPES] as const;

export type PersonType = (typeof PERSON_TYPES)[number];

export interface Mobility {
  label: string;
  /** The mean wanted speed, from Stuart et al. 2018, Table 2. */
  speed: number;
  /** Half the width that the person and their aid take, and the least to which that can be brought. */
  radius: number;
  least: number;
  /** Kilograms that the aid adds. */
  extraMass: number;
  /** Whether the aid rolls, and so cannot step sideways. */
  hasWheels: boolean;
  /** Whether its user takes no stairs or escalators. */
  isStepFree: boolean;
  /** The share of speed lost for each unit of rise over run, going up a ramp. Without an aid it is 2. */
  climbing: number;
  /** The places that it takes in a lift. */
  places: number;
}

/** A wheelchair's 0.76 m is the floor space of the 1991 ADA Standards. The other sizes are our estimates. */
export const MOBILITY: Readonly<Record<DisabilityType, Mobility>> = {
  visual: {
    label: "White cane",
    speed: 1.19,
    radius: 0.27,
    least: 0.18,
    extraMass: 0,
    hasWheels: false,
    isStepFree: false,
    climbing: 2,
    places: 1,
  },
  "manual-wheelchair": {
    label: "Manual wheelchair",
    speed: 1.14,
    radius: 0.38,
    least: 0.38,
    extraMass: 15,
    hasWheels: true,
    isStepFree: true,
    climbing: 6,
    places: 3,
  },
  "motorized-wheelchair": {
    label: "Motorized wheelchair",
    speed: 1.11,
    radius: 0.39,
    least: 0.39,
    extraMass: 90,
    hasWheels: true,
    isStepFree: true,
    climbing: 1.5,
    places: 3,
  },
  "roller-walker": {
    label: "Roller walker",
    speed: 1.14,
    radius: 0.32,
    least: 0.32,
    extraMass: 8,
    hasWheels: true,
    isStepFree: false,
    climbing: 4,
    places: 2,
  },
  cane: {
    label: "Cane",
    speed: 0.9,
    radius: 0.26,
    least: 0.2,
    extraMass: 0,
    hasWheels: false,
    isStepFree: false,
    climbing: 3,
    places: 1,
  },
};

/** The places in a lift that someone of a `Disability.type` takes. */
export function placesOf(type: number): number {
  return type > 0 ? MOBILITY[DISABILITY_TYPES[type - 1]].places : 1;
}

export function labelOf(type: PersonType): string {
  return type === "none" ? "No aid" : MOBILITY[type].label;
}
