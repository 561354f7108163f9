import { defineState } from "../../ecs/resource.ts";

/** What the user asks of the visitor: a direction as long as the share of their pace, and whether to take a lift. */
export interface Command {
  x: number;
  y: number;
  wantsLift: boolean;
}

export const visit = defineState("visit", (): Command => ({ x: 0, y: 0, wantsLift: false }));
