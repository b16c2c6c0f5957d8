import { z } from 'zod';
import { keysOf } from '../core/base/collections';
import { PAPERS } from '../core/base/lengths';
import { unusedName } from '../core/project/declarations';
import { blankProject } from '../core/project/defaults';
import type { Project } from '../core/project/model';
import { TEMPLATES } from '../core/project/templates';
import { checkedOption, checkedPaper, resultOf } from './call';
import { loadShop } from './loading';
import type * as Api from './types';

export function newProject({
  name = 'FORM',
  paper = PAPERS.letter,
  template,
  shop,
}: Api.NewProjectOptions): Promise<Api.Result<{ project: Project }>> {
  return resultOf({}, () => {
    const chosen = checkedOption('template', z.enum(keysOf(TEMPLATES)).optional(), template);
    const project = chosen
      ? TEMPLATES[chosen].create()
      : blankProject(unusedName(name, 4, []), checkedPaper(paper));
    const { printer, codePage } = loadShop(shop);
    return { project: { ...project, printer, codePage } };
  });
}
