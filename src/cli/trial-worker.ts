export { runTrial as default } from "../analysis/trials.ts";
