/** A quick look at a long JSON text for what is past the limits, since parsing it would take seconds. */
import { formatCount } from "../../base/problems.ts";
import { LIMITS } from "./limits.ts";

/** A shorter text is parsed at once, and gets messages that name the thing at fault. */
const LONG = 1_000_000;

const NUMBER = String.raw`\s*(-?\d[\d.eE+-]*)\s*`;
/** Points in either style, head counts, and then the strings and comments that must not be looked into. */
const TOKENS = String.raw`\[${NUMBER},${NUMBER}|\{\s*"x"\s*:${NUMBER},\s*"y"\s*:${NUMBER}|"count"\s*:${NUMBER}|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|//.*|/\*[^]*?(?:\*/|$)`;

/** The first limit that is passed, and the offset at which. */
export function prescan(text: string): { message: string; offset: number } | undefined {
  if (text.length < LONG) return undefined;
  let [vertices, people, west, east, south, north] = [0, 0, Infinity, -Infinity, Infinity, -Infinity];
  for (const match of text.matchAll(new RegExp(TOKENS, "g"))) {
    const x = Number(match[1] ?? match[3]);
    const y = Number(match[2] ?? match[4]);
    if (match[5]) people += Number(match[5]);
    else if (Number.isNaN(x + y)) continue;
    else {
      vertices++;
      west = Math.min(west, x);
      east = Math.max(east, x);
      south = Math.min(south, y);
      north = Math.max(north, y);
    }
    const past = (limit: number, what: string): { message: string; offset: number } => ({
      message: `here the file passes the limit of ${formatCount(limit)} ${what}`,
      offset: match.index,
    });
    if (vertices > LIMITS.vertices) return past(LIMITS.vertices, "vertices");
    if (people > LIMITS.people) return past(LIMITS.people, "people");
    if (Math.max(east - west, north - south) > LIMITS.extent)
      return past(LIMITS.extent, "m across. Coordinates are in metres");
  }
  return undefined;
}
