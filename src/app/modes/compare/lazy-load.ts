/** Loads Compare mode when it is first entered, as it brings the systems' code into the page. */
import type { Checkpoint } from "../../../simulation/interface.ts";
import { showFault } from "../../shell/notice.ts";
import type { Setup } from "../../shell/open-level.ts";
import type { Page } from "../../shell/page.ts";
import type { Compare } from "./compare.ts";

export function offerComparing(
  page: Page,
  setupOf: () => Setup | undefined,
): { fit(): void; fork(checkpoint: Checkpoint): void } {
  let loading: Promise<Compare> | undefined;
  let fork: Checkpoint | undefined;
  const enter = async (): Promise<void> => {
    const [setup, from] = [setupOf(), fork];
    fork = undefined;
    if (!setup) return;
    const compare = await (loading ??= import("./compare.ts").then((module) => module.Compare.load(page)));
    if (page.modes.current === "compare") compare.enter(setup, from);
  };
  const tryToEnter = (): void => {
    if (page.modes.current === "compare")
      enter().catch((error: unknown) => showFault("Compare mode could not be started", error));
  };
  page.modes.onChange(tryToEnter);
  page.openLevel.onPut(() => loading === undefined && tryToEnter());
  return {
    fit: () => void loading?.then((compare) => compare.fit()),
    fork(checkpoint) {
      fork = checkpoint;
      page.modes.enter("compare");
    },
  };
}
