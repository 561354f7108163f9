import { defineState } from "../../ecs/resource.ts";

/** For each door and then each lift: whether it is open, and how many events of its schedule have passed. */
export const passages = defineState("passages", ({ venue }) => ({
  isOpen: Uint8Array.from(venue.passages, ({ open }) => Number(open)),
  done: new Int32Array(venue.passages.length),
}));
