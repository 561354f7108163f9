import type { Values } from "../../../ecs/system-info.ts";

export const turnParams = {
  passingRoom: {
    default: 0.12,
    min: 0,
    max: 0.5,
    unit: "m",
    meaning: "The room beyond their two widths that people want to pass each other. With less, they take turns.",
  },
  turnTime: {
    default: 8,
    min: 1,
    max: 60,
    unit: "s",
    meaning: "How long one direction keeps a narrow place while others wait at its far end.",
  },
  fairness: {
    default: 1,
    min: 0,
    max: 5,
    unit: "m",
    meaning:
      "Where streams merge, the lead that is granted to someone who has stood over someone who has walked freely.",
  },
  giveWayAfter: {
    default: 1,
    min: 0,
    max: 30,
    unit: "s",
    meaning: "How long someone is held up before those in their way step aside or back. At 0, nobody does.",
  },
};

export type TurnRules = Values<typeof turnParams>;
