/** A worker that runs whole trials. */
import { runTrial } from "../../../analysis/trials.ts";
import { answer } from "../../workers/rpc.ts";

const calls = { runTrial };

export type TrialCalls = typeof calls;

answer(calls);
