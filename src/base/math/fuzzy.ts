/**
 * Normal trapezoidal fuzzy numbers, after Mandar and Boulmakoul 2016, §4. Membership rises from a to b, is 1
 * up to c, and falls to d. Operations write into `out`, which may be one of their operands.
 */
import { hypot, pow } from "./portable.ts";

export interface Fuzzy {
  a: number;
  b: number;
  c: number;
  d: number;
}

export function fuzzy(a = 0, b = a, c = b, d = c): Fuzzy {
  return { a, b, c, d };
}

export function set(out: Fuzzy, a: number, b: number, c: number, d: number): Fuzzy {
  out.a = a;
  out.b = b;
  out.c = c;
  out.d = d;
  return out;
}

/** A value as someone perceives it: a triangle of some relative width, with its peak at `draw` from −1 to 1. */
export function perceive(out: Fuzzy, value: number, width: number, draw: number): Fuzzy {
  const peak = value * (1 + width * draw);
  return set(out, value * (1 - width), peak, peak, value * (1 + width));
}

export function add(out: Fuzzy, x: Fuzzy, y: Fuzzy): Fuzzy {
  return set(out, x.a + y.a, x.b + y.b, x.c + y.c, x.d + y.d);
}

/** Eq. 9 subtracts corner by corner, which can turn a trapezoid inside out. This is the usual rule. */
export function subtract(out: Fuzzy, x: Fuzzy, y: Fuzzy): Fuzzy {
  return set(out, x.a - y.d, x.b - y.c, x.c - y.b, x.d - y.a);
}

/** For numbers that are nowhere negative, as are `divide` and `power`. */
export function multiply(out: Fuzzy, x: Fuzzy, y: Fuzzy): Fuzzy {
  return set(out, x.a * y.a, x.b * y.b, x.c * y.c, x.d * y.d);
}

export function divide(out: Fuzzy, x: Fuzzy, y: Fuzzy): Fuzzy {
  return set(out, x.a / y.d, x.b / y.c, x.c / y.b, x.d / y.a);
}

export function power(out: Fuzzy, x: Fuzzy, exponent: number): Fuzzy {
  return set(out, pow(x.a, exponent), pow(x.b, exponent), pow(x.c, exponent), pow(x.d, exponent));
}

/** Eq. 4, taken about `a` so that narrow numbers lose no digits. A crisp number is its own centre. */
export function centroidX({ a, b, c, d }: Fuzzy): number {
  const span = d - a + (c - b);
  return span > 0 ? a + (b + c + d - 3 * a - ((d - a) * (c - a)) / span) / 3 : a;
}

export function centroidY({ a, b, c, d }: Fuzzy): number {
  const span = d - a + (c - b);
  return (1 + (span > 0 ? (c - b) / span : 0)) / 3;
}

/** Eq. 7. It cannot tell values under about 1e-8 apart, so compare shares of a sum. */
export function rank(x: Fuzzy): number {
  return hypot(centroidX(x), centroidY(x));
}
