// A thread of fit.mjs.
export { runTrial as default } from "../dist/analysis/trials.js";
