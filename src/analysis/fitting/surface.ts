/** A cheap stand-in for a simulation: how one figure changes with the parameters, learnt from runs. */

/** Parameters, each from −1 to 1 over its range. */
export type Setting = readonly number[];

export type Surface = (setting: Setting) => number;

/** How strongly a slope and a bend are drawn towards 0, so that noise in the runs is not taken for an effect. */
const RIDGE = { slope: 0.5, bend: 3 };

function termsOf(setting: Setting): number[] {
  return [1, ...setting, ...setting.map((value) => value * value - 1 / 3)];
}

/** Gauss–Jordan elimination of a positive definite system, whose rows end in their right-hand side. */
function solve(rows: number[][]): number[] {
  for (const [i, pivot] of rows.entries()) {
    for (const row of rows.filter((each) => each !== pivot)) {
      const factor = row[i] / pivot[i];
      for (let k = i; k < row.length; k++) row[k] -= factor * pivot[k];
    }
  }
  return rows.map((row, i) => row[rows.length] / row[i]);
}

/** Ridge regression, with a slope and a bend for each parameter. */
export function fitSurface(settings: readonly Setting[], values: readonly number[]): Surface {
  const table = settings.map((setting, run) => [...termsOf(setting), values[run]]);
  const size = settings[0].length;
  const ridgeOf = (term: number): number => (term === 0 ? 0 : term <= size ? RIDGE.slope : RIDGE.bend);
  const weights = solve(
    termsOf(settings[0]).map((_, i) =>
      table[0].map((__, k) => table.reduce((sum, row) => sum + row[i] * row[k], i === k ? ridgeOf(i) : 0)),
    ),
  );
  return (setting) => termsOf(setting).reduce((sum, term, i) => sum + term * weights[i], 0);
}

/** The setting that costs least, found from the middle of the ranges by ever smaller steps in one parameter at a time. */
export function minimize(size: number, cost: (setting: Setting) => number): Setting {
  let best: Setting = Array.from({ length: size }, () => 0);
  let least = cost(best);
  for (let step = 0.2, before = Infinity; step > 0.002; step /= least < before ? 1 : 2) {
    before = least;
    for (let move = 0; move < 2 * size; move++) {
      const tried = best.with(move >> 1, best[move >> 1] + (move % 2 ? step : -step));
      const found = Math.abs(tried[move >> 1]) <= 1 ? cost(tried) : Infinity;
      if (found < least) [best, least] = [tried, found];
    }
  }
  return best;
}
