export const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
export const median = (values: number[]) => percentile(values, 0.5);

/** A row of the table in docs/performance.md. */
export function tell(measure: string, value: number, most: number | undefined, unit: string) {
  const shown = (amount: number) => `${Number(amount.toPrecision(3))} ${unit}`.trim();
  const verdict = value <= most ? 'met' : 'MISSED';
  const target = most ? `${shown(most)} | ${verdict}` : ' | ';
  console.log(`| ${measure} | ${shown(value)} | ${target} |`);
}
