import { cached } from '../base/collections';
import { allOf } from '../project/entities';
import { literalLabel } from '../project/labels';
import type { ConditionTest, Design } from '../project/model';
import { bytesLabel, COMPARISON_WORDS, TIMING_WORDS } from './condition-labels';

export interface FlowNode {
  /** Of the part that it stands for, if that is known before the data is. */
  id?: string;
  title: string;
  detail: string;
}

/** Page formats, the tests that they make, and what those start. */
export interface Flow {
  columns: [FlowNode[], FlowNode[], FlowNode[]];
  links: [FlowNode, FlowNode][];
}

export function flowOf(design: Design): Flow {
  const formats = design.pageDefinitions[0]?.pageFormats ?? [];
  const groups = design.formDefinitions[0]?.copyGroups ?? [];
  const sources = new Map(
    formats.map(({ id, name }, index) => [
      id,
      { id, title: name, detail: index ? 'Page format' : 'Page format; the first' },
    ]),
  );
  const tests: FlowNode[] = [];
  const targets = new Map<string, FlowNode>();
  const links: Flow['links'] = [];

  function targetOf(
    { action, name }: ConditionTest['copyGroup'],
    noun: string,
    all: readonly { id: string; name: string }[],
    current?: number,
  ): FlowNode {
    let index = current ?? -1;
    if (action === 'first') index = 0;
    else if (action === 'next' && current !== undefined) index = (current + 1) % all.length;
    const found = action === 'named' ? all.find((part) => part.name === name) : all[index];
    const title = found?.name ?? name ?? (action === 'current' ? 'A new sheet' : `The ${action}`);
    const detail = found || !name ? noun : `${noun}, which does not exist`;
    return cached(targets, `${noun} ${title}`, () => ({ id: found?.id, title, detail }));
  }

  for (const { entity, format } of allOf(design, 'condition')) {
    const source = sources.get(format.id);
    for (const { comparison, value, timing, copyGroup, pageFormat } of source ? entity.tests : []) {
      const detail =
        `The value in ${bytesLabel(entity)} ` +
        `${COMPARISON_WORDS[comparison]}${value ? ` "${literalLabel(value)}"` : ''}; ` +
        `acts ${TIMING_WORDS[timing]}`;
      const test = { id: entity.id, title: entity.name, detail };
      tests.push(test);
      links.push([source as FlowNode, test]);
      if (copyGroup.action !== 'none') {
        links.push([test, targetOf(copyGroup, 'Copy group', groups)]);
      }
      if (pageFormat.action !== 'none') {
        links.push([test, targetOf(pageFormat, 'Page format', formats, formats.indexOf(format))]);
      }
    }
  }
  return { columns: [[...sources.values()], tests, [...targets.values()]], links };
}
