import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../../src/testing/shared';
import { pelform } from '../tools';

export const STANDARD_PAGES = 10_000;
const WORDS =
  'bolt washer gasket valve bracket hinge sealant fuse relay spring clamp filter bearing gauge'.split(
    ' ',
  );

/**
 * Pages of 60 records of 84 characters, the first of which is the carriage control. Always the
 * same.
 */
export function writeJob(path: string, pages: number) {
  let seed = 1;
  function next(most: number) {
    seed = (seed * 48271) % 2147483647;
    return seed % most;
  }
  const record = (row: number) =>
    (row ? ' ' : '1') +
    String(next(1e9)).padStart(9, '0') +
    `  ${[0, 1, 2, 3].map(() => WORDS[next(WORDS.length)]).join(' ')}`.padEnd(38) +
    `2026-0${1 + next(9)}-${10 + next(19)}` +
    String(next(9999)).padStart(10) +
    `${(next(1e8) / 100).toFixed(2).padStart(16)}\n`;
  for (let page = 0; page < pages; page += 100) {
    appendFileSync(path, Array.from({ length: 6000 }, (_, index) => record(index % 60)).join(''));
  }
}

const overlay = (name: string, elements: string) =>
  `OVERLAY ${name} SIZE 8.5 IN 11 IN OFFSET 0 0; FONT SMALL GT15; ${elements}`;
const FORM = (name: string) =>
  `FORMDEF ${name} OFFSET 0 0; COPYGROUP A; OVERLAY A ${name}F; SUBGROUP OVERLAY A;`;

function imported(name: string, ppfa: string, elements: string) {
  const folder = folderWith({
    'a.ppfa': FORM(name) + ppfa,
    'a.ogl': overlay(`${name}F`, elements),
  });
  for (const words of [
    ['import', 'a.ppfa', 'a.ogl', '-o', `${name}.pelform`],
    ['compile', `${name}.pelform`, '-o', 'lib'],
  ]) {
    const { status, stderr } = pelform(folder, ...words);
    if (status) throw new Error(stderr);
  }
  return { folder, project: readFileSync(join(folder, `${name}.pelform`)) };
}

/** A framed listing with a shaded heading and column rules. */
export const standardForm = () =>
  imported(
    'STOC',
    'PAGEDEF STOC WIDTH 8.5 IN HEIGHT 11 IN; FONT BODY GT12; SETUNITS LINESP 38 PELS; PRINTLINE CHANNEL 1 REPEAT 60 POSITION 0.8 IN 1 IN FONT BODY;',
    `POSITION 0.6 IN 0.5 IN; DRAWBOX 7.3 IN 0.3 IN SHADE LIGHT WITHTEXT LINE SMALL 'STOCK ON HAND';
     POSITION 0.6 IN 0.8 IN; DRAWBOX 7.3 IN 9.7 IN;
     ${[1.63, 4.66, 6.55].map((x) => `POSITION ${x} IN 0.8 IN; DRAWRULE DOWN 9.7 IN;`).join('')}`,
  );

/** One large rule to take hold of, and then boxes, rules and texts in turn. */
export function formOf(count: number) {
  const parts = [
    'DRAWBOX 40 PELS 36 PELS;',
    'DRAWRULE ACROSS 40 PELS;',
    "SETTEXT LINE SMALL 'Ab';",
  ];
  const small = Array.from(
    { length: count },
    (_, at) =>
      `POSITION ${60 + (at % 40) * 48} PELS ${240 + Math.floor(at / 40) * 46} PELS; ${parts[at % 3]}`,
  );
  return imported('MANY', '', `POSITION 1 IN 0.3 IN; DRAWRULE ACROSS 2 IN 100; ${small.join('\n')}`)
    .project;
}
