// Says whether a figure meets its target. A figure is a list, with one measurement for each round.

/** How far a figure may exceed its target by chance, beyond the spread of its own rounds. */
const NOISE = { time: 1.1, bytes: 1.02 };

export const best = figure => Math.min(...figure);

export const ratio = (figure, baseline) => best(figure) / best(baseline);

/** The ratio in the most favourable pair of rounds. */
const leastRatio = (figure, baseline) => best(figure) / Math.max(...baseline);

/**
 * `met`, `within noise` or `MISSED`, for the worst of several cases.
 *
 * @param cases For each, a figure and the one that it is a ratio to, if any.
 */
export function verdictOn(cases, most, unit = 'time') {
  const all = test => cases.every(([figure, baseline = [1]]) => test(figure, baseline));
  if (all((figure, baseline) => ratio(figure, baseline) <= most)) return 'met';
  return all((figure, baseline) => leastRatio(figure, baseline) <= most * NOISE[unit]) ? 'within noise' : 'MISSED';
}
