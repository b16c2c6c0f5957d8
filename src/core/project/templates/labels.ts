import { PAPERS } from '../../base/lengths';
import { blankProject } from '../defaults';
import { labelSheetsFor } from '../label-sheets';
import type { Project } from '../model';
import { linesFor, PEOPLE, rule, sample, sans, text } from './parts';

const FIRST_NAMES = ['Robin', 'Sam', 'Renée', 'Kim', 'Alex', 'Jo', 'Morgan', 'Noor', 'Lee'];

/** Thirty to a sheet. Each address starts with a skip to channel 1, and has three or four lines. */
export function labels(): Project {
  const project = blankProject('YM07', PAPERS.letter);
  const overlay = project.overlays[0];
  const definition = project.pageDefinitions[0];
  const format = definition?.pageFormats[0];
  if (!overlay || !format) return project;
  const { line } = linesFor(definition);
  overlay.elements = [
    text(0.35, 0.58, 'LARKFIELD COUNTY, ELMTOWN ZZ 00400', sans(6)),
    rule(0.35, 0.69, 2.3, 1),
  ];
  format.lines = [
    line('Name', 0.35, 0.88, sans(10, true), { channel: 1 }),
    line('Address', 0.35, 1.05, sans(10), { repeat: 3, spacing: 38 }),
  ];
  const records = FIRST_NAMES.flatMap((first) =>
    PEOPLE.flatMap(([name, street, town]) => [
      `1${name.replace(/\S+/, first)}`,
      ...[...street.split(', '), town].map((part) => ` ${part}`),
    ]),
  );
  return {
    ...project,
    title: 'Address labels',
    labels: labelSheetsFor(project.paper)[0],
    samples: [sample('addresses.txt', records, 'ansi')],
  };
}
