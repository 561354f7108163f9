import { defineColumns } from "../../ecs/resource.ts";
import type { World } from "../../ecs/world.ts";

/** Someone goes their way or goes back, and is steered; or they step aside or wait for others, or hold their ground. */
export const STANCE = { going: 0, retreating: 1, yielding: 2, braced: 3 } as const;

const LAYOUT = { stance: Uint8Array, precedence: Float64Array };

/** What `turn-taking` shows of each person to steering and contact. Of two who merge, the higher `precedence` leads. */
export const stances = defineColumns("stances", LAYOUT);

export type Stances = ReturnType<typeof stances.create>;

const unset = defineColumns("no stances", LAYOUT);

/** For reading. While nobody takes turns, everyone is going and none has precedence. */
export function stancesIn(world: World): Stances {
  return world.use(world.isOn("turn-taking") ? stances : unset);
}
