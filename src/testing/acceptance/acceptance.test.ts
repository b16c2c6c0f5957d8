import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { describe, expect, test } from 'vitest';
import { Call } from '../../api/call';
import { projectOfFiles } from '../../api/loading';
import { openPrintable } from '../../api/printable';
import { openLibraries, readInput } from '../../cli/files';
import { collect } from '../../core/base/bytes';
import { formatDiagnostic, isError, Report } from '../../core/base/diagnostics';
import { PAPERS } from '../../core/base/lengths';
import { writeAfp } from '../../core/output/write-afp';
import { sourceFiles } from '../../core/pipeline/deliverables';
import { librariesOf, NO_LIBRARIES } from '../../core/pipeline/libraries';
import { buildProject } from '../../core/pipeline/pipeline';
import { withSourcePlace } from '../../core/source/parsed';
import { all, built, imported, utf8 } from '../designs';
import { lacks, REAL } from '../shared';
import { judge } from './judge';
import { transported } from './transport';

const FOLDER = join(import.meta.dirname, 'cases');
const USUAL_FLAGS = '--pagedef JOB01 --formdef JOB01 --cc ansi';
const LACKS_REAL = lacks(REAL);
const LACKS_SCANNER = lacks('zbarimg');

function partsOf(name: string) {
  const [, ...pieces] = readFileSync(join(FOLDER, name), 'utf8').split(/^-- (\S+) --\r?\n/m);
  return Object.fromEntries(
    pieces.flatMap((piece, index) =>
      index % 2 ? [[pieces[index - 1], piece.replaceAll('\r', '')]] : [],
    ),
  );
}

function flagsOf(text: string) {
  const options = Object.fromEntries(
    ['pagedef', 'formdef', 'cc', 'lib', 'paper'].map((name) => [name, { type: 'string' }]),
  );
  const { values, positionals } = parseArgs({
    args: text
      .trim()
      .split(' ')
      .map((word) => word.replace('{real}', REAL)),
    options: { ...options, chars: { type: 'string', multiple: true }, trc: { type: 'boolean' } },
    allowPositionals: true,
  });
  const { pagedef, formdef, cc, trc, chars, paper, lib } = values;
  const data = { carriageControl: cc, trc };
  const names = {
    pageDefinition: pagedef,
    formDefinition: formdef,
    chars: chars?.flatMap((list) => list.split(',')),
  };
  return { ...names, data, lib, paper: PAPERS[paper], input: positionals[0] };
}

async function compile(parts, route: string, run) {
  const sources = Object.keys(parts).filter((name) => /\.(ppfa|ogl)$/.test(name));
  const project = await projectOfFiles(
    sources.map((name) => ({ name, bytes: utf8(parts[name]) })),
    run,
  );
  if (run.report.hasErrors) return [];
  const { members } = await buildProject(project, run.report);
  if (route !== 'decompiled' || run.report.hasErrors) return members;
  const source = sourceFiles(await built(await imported(members)), new Report());
  return (await built(await imported(source))).members;
}

/** The sides that a case prints, as `pelform compile` and then `pelform render` would make them. */
async function print(parts, form: string, route: string, run) {
  const members = await compile(parts, route, run);
  if (run.report.hasErrors) return [];
  const flags = flagsOf(parts.flags ?? USUAL_FLAGS);
  const libraries = flags.lib ? openLibraries([flags.lib]) : librariesOf(members);
  const open = (bytes, options, library) =>
    openPrintable(
      { name: 'data', bytes },
      options,
      Object.defineProperty(run, 'libraries', { value: library, configurable: true }),
    );
  const { job, drawings } = await open(
    flags.input ? readInput(flags.input).bytes : transported(form, parts.data),
    flags,
    libraries,
  );
  if (route !== 'through AFP' || !job) return all(drawings);
  return all((await open(await collect(writeAfp(job)), {}, NO_LIBRARIES)).drawings);
}

describe.each(readdirSync(FOLDER))('%s', (name) => {
  const parts = partsOf(name);
  const expectations = parts.expect
    .trim()
    .split(/\n+/)
    .map((line) => line.trim().split(/ +/));
  const patterns = (wanted: string) =>
    expectations
      .filter(([kind]) => kind === wanted)
      .map(([, ...words]) => new RegExp(words.join(' '), 'i'));
  const cannotRun =
    (LACKS_REAL && parts.flags?.includes('{real}')) ||
    (LACKS_SCANNER && patterns('barcode').length > 0);
  const forms = (parts.forms ?? 'utf8').trim().split(/\s+/);
  const trials = [
    ...forms.map((form) => [form, 'compiled']),
    [forms[0], 'decompiled'],
    [forms[0], 'through AFP'],
  ];

  test.skipIf(cannotRun).each(trials)('%s, %s', async (form, route) => {
    const run = new Call();
    const drawings = await run.report.attemptAsync(() => print(parts, form, route, run));
    const said = (found) =>
      found
        .map((diagnostic) => formatDiagnostic(withSourcePlace(diagnostic, run.places)))
        .join('\n');
    const errors = said(run.report.diagnostics.filter(isError));
    for (const pattern of patterns('refused')) expect(errors).toMatch(pattern);
    if (patterns('refused').length) return;
    expect(errors).toBe('');
    for (const pattern of patterns('warns')) expect(said(run.report.diagnostics)).toMatch(pattern);
    await judge(drawings, expectations);
  });
});
