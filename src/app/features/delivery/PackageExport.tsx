import { Button, Group, Text } from '@mantine/core';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PackageOptions } from '../../../core/delivery/package';
import type { InputFile } from '../../../core/importers/file-kinds';
import { printingDefinitionOf } from '../../../core/project/lines';
import { engine } from '../../engine/client';
import { saveFile } from '../../state/files';
import { publishProject } from '../../state/library/publishing';
import { reporting } from '../../state/notices';
import { useMayDeliver, useResults } from '../../state/results';
import { closeDialog, useProject } from '../../state/store';
import { useAnswer } from '../../state/use-answer';
import { partsOf, useLocalBinding } from '../../ui/binding';
import { Flag, Select } from '../../ui/inputs';
import { TaskProgress, useTask } from '../../ui/TaskProgress';
import { ProblemList } from '../../widgets/ProblemList';

const FRAMINGS = {
  stream: 'Plain stream, for FTP or IBM i',
  zosmf: 'z/OSMF records, for Zowe',
  rdw: 'RDW records',
  xmit: 'TRANSMIT files, for RECEIVE',
};
const SOURCES = { text: 'Text', ebcdic: 'EBCDIC, in 80-byte records' };

function FileGroup({
  title,
  hint,
  control,
  children,
}: {
  title: string;
  hint: string;
  control?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section aria-label={title}>
      <div className="spread">
        <div>
          <Text fw={600} size="sm">
            {title}
          </Text>
          <p className="hint">{hint}</p>
        </div>
        {control}
      </div>
      <Group gap={6}>{children}</Group>
    </section>
  );
}

export function PackageExport(): ReactNode {
  const project = useProject();
  const task = useTask();
  const mayDeliver = useMayDeliver();
  const { framing, source, isMasked } = partsOf(
    useLocalBinding<PackageOptions & { isMasked?: boolean }>({
      framing: 'stream',
      source: 'text',
      isMasked: true,
    }),
  );
  const options = { framing: framing.value, source: source.value };
  const isTransmit = options.framing === 'xmit';
  const masks = isMasked.value === true;
  const answer = useAnswer(
    async () => ({ ...options, ...(await engine().deliverables(options)) }),
    [project, options.framing, options.source],
  );
  const hasPages = useResults((state) => Boolean(state.summary?.sides));
  const isReady =
    mayDeliver && answer?.framing === options.framing && answer.source === options.source;

  const download = (
    name: string,
    make: () => InputFile | Promise<InputFile>,
    variant = 'default',
  ): ReactNode => (
    <Button
      key={name}
      variant={variant}
      leftSection={<Download size={13} />}
      disabled={!isReady}
      onClick={reporting(async () => saveFile(await make()))}
    >
      {name}
    </Button>
  );

  const isXml = project.document?.by === 'element' || printingDefinitionOf(project)?.isXml;
  return (
    <>
      <FileGroup
        title="Compiled objects"
        hint={
          isTransmit
            ? 'Upload it in binary to FB 80, and RECEIVE it. The package has the commands.'
            : `Upload them in binary, to a library with an LRECL of ${answer?.leastRecordLength ?? '…'} or more.`
        }
        control={<Select label="Framing" bind={framing} options={FRAMINGS} />}
      >
        {answer?.members.map((file) => download(file.name, () => file))}
      </FileGroup>
      <FileGroup
        title="Source"
        hint="For PPFA and OGL on the host."
        control={
          !isTransmit && <Select label="Form of the source" bind={source} options={SOURCES} />
        }
      >
        {answer?.sources.map((file) => download(file.name, () => file))}
      </FileGroup>
      {answer && answer.diagnostics.length > 0 && (
        <div className="export-problems" tabIndex={0}>
          <ProblemList problems={answer.diagnostics} onGo={closeDialog} />
        </div>
      )}
      <FileGroup
        title="Proof"
        hint={
          hasPages
            ? `Every page of the sample, with ${masks ? 'its data masked' : 'its real data'}.`
            : 'With no data to print, each overlay on its own.'
        }
        control={hasPages && <Flag label="Mask the data" bind={isMasked} />}
      >
        {download(`${project.name}.pdf`, () => task.start('proof', 'pdf', masks))}
        {hasPages && download(`${project.name}.afp`, () => task.start('proof', 'afp', masks))}
      </FileGroup>
      {printingDefinitionOf(project) && !isXml && (
        <FileGroup title="For the programmer" hint="The records that the page definition expects.">
          {download('COBOL copybook', () => engine().describeRecords('copybook'))}
          {download('Record layout', () => engine().describeRecords('page'))}
        </FileGroup>
      )}
      <Group gap={8}>
        <div className="spring">
          {task.pages === undefined ? (
            <small>The package adds JCL, upload instructions and a manifest.</small>
          ) : (
            <TaskProgress task={task} />
          )}
        </div>
        <Button variant="default" disabled={!isReady} onClick={reporting(publishProject)}>
          Publish to the library…
        </Button>
        {download(
          `Download all as ${project.name}.zip`,
          () => task.start('package', options, masks),
          'filled',
        )}
      </Group>
    </>
  );
}
