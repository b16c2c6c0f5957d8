/** How often each thing is measured. */
export const ROUNDS = 5;

export const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
export const median = (values: number[]) => percentile(values, 0.5);

/**
 * A row of the table in docs/performance.md: measure, median, worst, target and verdict. There is
 * a value for each round, and less is better. A ratio is taken within its round, and has no unit.
 */
export function tell(measure: string, values: number[], most: number | undefined, unit = '') {
  const shown = (amount: number) => `${Number(amount.toPrecision(3))} ${unit}`.trim();
  const middle = median(values);
  const verdict = middle <= most ? 'met' : 'MISSED';
  const target = most ? `${shown(most)} | ${verdict}` : ' | ';
  console.log(`| ${measure} | ${shown(middle)} | ${shown(Math.max(...values))} | ${target} |`);
}
