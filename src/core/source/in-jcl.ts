/**
 * Source is often kept in the job that compiles it, after a DD statement with * or DATA. Gives each
 * such part with all other lines blank, so that its lines keep their numbers. Undefined if this is
 * no job.
 */
export function stepsOfJob(lines: readonly string[]): string[][] | undefined {
  if (!lines.find((line) => line.trim())?.startsWith('//')) return undefined;
  const steps: string[][] = [];
  for (let at = 0; at < lines.length; at++) {
    const [, kind, rest = ''] =
      /^\/\/(?!\*)\S*\s+DD\s+(\*|DATA)(?![^\s,])(\S*)/i.exec(lines[at] ?? '') ?? [];
    if (!kind) continue;
    const delimiter = /DLM='?([^']{2})/i.exec(rest)?.[1];
    // A comment of PPFA starts as the usual delimiter does, but does not stand alone.
    const ends = (line: string): boolean =>
      (delimiter ? line.startsWith(delimiter) : /^\/\*\s*$/.test(line)) ||
      (kind === '*' && line.startsWith('//'));
    const start = at + 1;
    while (at + 1 < lines.length && !ends(lines[at + 1] ?? '')) at++;
    steps.push([...new Array<string>(start).fill(''), ...lines.slice(start, at + 1)]);
  }
  return steps;
}
