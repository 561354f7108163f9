import { atan2, cos, exp, hypot, log, pow, sin } from "../base/math/portable.ts";

/** These give the same bits in Node and in every browser, which those of `Math` do not. */
export const portable = Object.freeze({ sin, cos, atan2, exp, log, pow, hypot });
