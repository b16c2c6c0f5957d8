import { Button, Checkbox, Group, Text } from '@mantine/core';
import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { allOf } from '../../../core/project/entities';
import { entityLabel } from '../../../core/project/labels';
import type { Project } from '../../../core/project/model';
import { MOST_ADDED_PAGES } from '../../../core/review/review-data';
import { sentVersion } from '../../../core/review/versions';
import { saveFile } from '../../state/files';
import { edit } from '../../state/history';
import { reporting } from '../../state/notices';
import { useMayDeliver } from '../../state/results';
import { toggleFlag } from '../../state/selection-edits';
import { useProject } from '../../state/store';
import { Flag, Row } from '../../ui/inputs';
import { TaskProgress, useTask } from '../../ui/TaskProgress';
import { Typed } from '../../ui/Typed';

/** Whatever prints data, by its name. Fields of one name are masked or left clear together. */
function dataParts(project: Project): Map<string, string[]> {
  const lines = allOf(project, 'line').filter(
    ({ entity }) => entity.printData && !entity.fields.length,
  );
  const parts = new Map<string, string[]>();
  for (const located of [
    ...lines,
    ...allOf(project, 'field').filter(({ entity }) => entity.content.kind === 'data'),
  ]) {
    const name =
      located.entity.comment || located.type === 'line'
        ? entityLabel(located)
        : `${entityLabel(located)} of line ${located.format.lines.indexOf(located.line) + 1}`;
    parts.set(name, [...(parts.get(name) ?? []), located.entity.id]);
  }
  return parts;
}

function pagesIn(text: string): number[] | undefined {
  const ranges = text
    .split(/[,\s]+/)
    .filter(Boolean)
    .map((part) => /^(\d+)(?:[-–](\d+))?$/.exec(part) ?? [])
    .map(([, from, to = from]) => [Number(from), Number(to)] as const);
  const isValid =
    ranges.every(([from, to]) => from >= 1 && to >= from) &&
    ranges.reduce((sum, [from, to]) => sum + to - from + 1, 0) <= MOST_ADDED_PAGES;
  if (!isValid) return undefined;
  return ranges.flatMap(([from, to]) =>
    Array.from({ length: to - from + 1 }, (_, index) => from + index),
  );
}

export function ReviewExport(): ReactNode {
  const project = useProject();
  const task = useTask();
  const mayDeliver = useMayDeliver();
  const [isMasked, setMasked] = useState<boolean | undefined>(true);
  const [added, setAdded] = useState('');

  async function make(): Promise<void> {
    const file = await task.start('review', {
      isMasked: isMasked === true,
      added: pagesIn(added) ?? [],
    });
    saveFile(file);
    const version = sentVersion(project, file.checksum, new Date());
    if (version) edit(({ versions }) => versions.push(version));
  }

  return (
    <>
      <Text size="sm">
        One file that opens in any browser, offline. It shows a few sheets that together have every
        layout, condition and longest value, and what has changed since the last review. Reviewers
        pin comments to the pages, and send back a small file for you to drop on this window.
      </Text>
      <div style={{ maxWidth: 420 }}>
        <Row label="Also show these pages">
          <Typed
            label="Also show these pages"
            text={added}
            placeholder="Such as 12, 40-42"
            onCommit={(text) => {
              if (pagesIn(text)) {
                setAdded(text);
                return;
              }
              return `Give up to ${MOST_ADDED_PAGES} pages, such as 12, 40-42.`;
            }}
          />
        </Row>
        <Flag
          label="Mask the data: every letter and digit is replaced"
          bind={{ value: isMasked, set: setMasked }}
        />
      </div>
      {isMasked && dataParts(project).size > 0 && (
        <fieldset className="clear-fields">
          <legend>Leave these readable</legend>
          {[...dataParts(project)].map(([name, ids]) => (
            <Checkbox
              key={name}
              label={name}
              checked={ids.every((id) => project.editor.clear.includes(id))}
              onChange={() => toggleFlag('clear', ids)}
            />
          ))}
        </fieldset>
      )}
      <Group justify="flex-end">
        <TaskProgress task={task} />
        <Button
          leftSection={<Download size={13} />}
          disabled={!mayDeliver}
          onClick={reporting(make)}
        >
          Download the review file
        </Button>
      </Group>
    </>
  );
}
