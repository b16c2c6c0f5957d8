import { Group, Loader, Modal, Stack, Tabs, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { isError } from '../../../core/base/diagnostics';
import { useResults } from '../../state/results';
import { closeDialog, useProject } from '../../state/store';
import { counted } from '../../ui/format';
import { ProblemList } from '../../widgets/ProblemList';
import { JclBuilder } from './JclBuilder';
import { PackageExport } from './PackageExport';

function Readiness(): ReactNode {
  const problems = useResults((state) => state.problems);
  const checked = useResults((state) => state.checked);
  const shown = problems.filter(({ severity }) => severity !== 'note');
  return (
    <>
      {checked !== undefined && checked > 0 && (
        <Group gap={8} role="status">
          <Loader size={14} />
          <Text size="sm">Checking the sample: {counted(checked, 'page')} so far.</Text>
        </Group>
      )}
      {problems.some(isError) && (
        <Text size="sm" fw={600}>
          Mend the errors first: what was exported now would not print as designed.
        </Text>
      )}
      {useProject().editor.drafts.length > 0 && (
        <Text size="sm">
          Source that you typed still has errors and is not part of this export.
        </Text>
      )}
      {shown.length > 0 && (
        <div className="export-problems" tabIndex={0}>
          <ProblemList problems={shown} onGo={closeDialog} />
        </div>
      )}
    </>
  );
}

interface Props {
  tab?: string;
  /** What reviewers have said so far. */
  verdicts: ReactNode;
  /** The controls of the tab for reviewers. */
  review: ReactNode;
}

export function ExportDialog({ tab = 'package', verdicts, review }: Props): ReactNode {
  return (
    <Modal opened onClose={closeDialog} size={900} title="Export" centered={false}>
      <Tabs defaultValue={tab} keepMounted={false}>
        <Tabs.List mb="sm">
          <Tabs.Tab value="package">For the host</Tabs.Tab>
          <Tabs.Tab value="jcl">JCL</Tabs.Tab>
          <Tabs.Tab value="review">For reviewers</Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel value="package">
          <Stack gap="sm">
            <Readiness />
            {verdicts}
            <PackageExport />
          </Stack>
        </Tabs.Panel>
        <Tabs.Panel value="jcl">
          <JclBuilder />
        </Tabs.Panel>
        <Tabs.Panel value="review">
          <Stack gap="sm">
            <Readiness />
            {verdicts}
            {review}
          </Stack>
        </Tabs.Panel>
      </Tabs>
    </Modal>
  );
}
