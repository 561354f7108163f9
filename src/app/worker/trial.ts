/** A worker that runs whole trials. */
import { runTrial } from "../../analysis/trials.ts";
import { answer } from "../caller.ts";

const calls = { runTrial };

export type TrialCalls = typeof calls;

answer(calls);
