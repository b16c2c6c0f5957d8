import { z } from 'zod';
import { isUnicode } from '../core/afp/code-pages';
import { keysOf } from '../core/base/collections';
import { InputError } from '../core/base/diagnostics';
import { PAPERS } from '../core/base/lengths';
import { baseName, fileKind } from '../core/importers/file-kinds';
import { unusedName } from '../core/project/declarations';
import { blankProject, emptyProject } from '../core/project/defaults';
import type { Project } from '../core/project/model';
import { newSample } from '../core/project/samples';
import { TEMPLATES } from '../core/project/templates';
import { checkedOption, checkedPaper, resultOf } from './call';
import { withDesignFromData } from './from-data';
import { wrongKind } from './loading';
import { loadShop } from './shop';
import type * as Api from './types';

export function newProject({
  name = 'FORM',
  paper = PAPERS.letter,
  template,
  data,
  udtype,
  shop,
}: Api.NewProjectOptions): Promise<Api.Result<{ project: Project }>> {
  return resultOf({}, async (call) => {
    const chosen = checkedOption('template', z.enum(keysOf(TEMPLATES)).optional(), template);
    const { printer, codePage, formNameLength } = loadShop(shop);
    const formName = unusedName(name, formNameLength, []);
    const encoding = checkedOption(
      'udtype',
      z.enum(['ebcdic', 'utf-8', 'utf-16']).optional(),
      udtype,
    );
    if (encoding && !data) {
      throw new InputError('option', 'UDTYPE is for a design from data.', {}, { option: 'udtype' });
    }
    if (!data) {
      const project = chosen
        ? TEMPLATES[chosen].create()
        : blankProject(formName, checkedPaper(paper));
      return { project: { ...project, printer, codePage } };
    }
    if (chosen) {
      const message = 'A project starts from a template or from data, and not from both.';
      throw new InputError('option', message, {}, { option: 'template' });
    }
    call.file = data.name;
    const kind = fileKind(data);
    // A listing of a copybook or of a list of fields is line data too.
    if (!['data', 'copybook', 'fields'].includes(kind)) throw wrongKind('line data', data);
    const samples = [newSample(baseName(data.name), data.bytes)];
    const start = (encoding ? blankProject : emptyProject)(formName, checkedPaper(paper));
    for (const definition of start.pageDefinitions) definition.encoding = encoding;
    // Unicode data prints in TrueType fonts.
    const profile = isUnicode(encoding) ? { ...printer, trueType: true } : printer;
    const project = { ...start, printer: profile, codePage, samples };
    return { project: await withDesignFromData(project, call.report) };
  });
}
