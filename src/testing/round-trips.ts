import { expect, test } from 'vitest';
import { Report } from '../core/base/diagnostics';
import { sourceFiles } from '../core/pipeline/deliverables';
import { fieldCases, fieldsOf } from './bytes';
import { built, compiled, fromPpfa, imported } from './designs';
import { AFPCHECK, afpcheckFaults, lacks } from './shared';

const bySource = async (project) => imported(sourceFiles(await built(project), new Report()));

/**
 * Tests a table of source, a field's name, and the data of all the fields of that name. The bytes
 * must also outlive printing and decompiling, and pass an independent checker.
 */
export function holdsEveryWay(sourceOf: (words: string) => string, table) {
  test.each(fieldCases(table))('%s: %s', async (words: string, name: string, fields) => {
    const project = await fromPpfa(sourceOf(words));
    const { members } = await built(project);
    expect(fieldsOf(members[0].bytes, name)).toEqual(fields);
    const bytes = await compiled(project);
    expect(await compiled(await bySource(project))).toEqual(bytes);
    expect(await compiled(await bySource(await imported(members)))).toEqual(bytes);
  });

  test.skipIf(lacks(AFPCHECK))('an independent checker passes them', async () => {
    const files = [];
    for (const [index, [words]] of table.entries()) {
      const { members } = await built(await fromPpfa(sourceOf(words)));
      files.push({ name: `case${index}`, bytes: members[0].bytes });
    }
    expect(afpcheckFaults(files)).toBe('');
  });
}
