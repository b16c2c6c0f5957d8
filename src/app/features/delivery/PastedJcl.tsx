import { Button, Group, Textarea } from '@mantine/core';
import type { ReactNode } from 'react';
import type { JclReading } from '../../../core/delivery/read-jcl';
import type { PrintJob } from '../../../core/project/schema/print-job';

interface Props {
  /** What has been pasted, and what it reads as. */
  text: string;
  reading?: JclReading;
  fault?: string;
  onText: (text: string) => void;
  onTake: (job: PrintJob) => void;
}

/** Pasting only shows the job. The project's own is replaced when the user says so. */
export function PastedJcl({ text, reading, fault, onText, onTake }: Props): ReactNode {
  return (
    <>
      <Textarea
        aria-label="Paste an OUTPUT statement"
        placeholder="Paste an OUTPUT statement here to start from it"
        rows={2}
        spellCheck={false}
        value={text}
        error={fault}
        onChange={({ target }) => onText(target.value)}
      />
      {reading && (
        <Group gap={6} mt={6} wrap="nowrap" role="status">
          <small className="spring">
            Below is the pasted job. The project’s is unchanged. {reading.notes.join(' ')}
          </small>
          <Button flex="none" variant="default" onClick={() => onText('')}>
            Discard
          </Button>
          <Button flex="none" onClick={() => onTake(reading.job)}>
            Use this job
          </Button>
        </Group>
      )}
    </>
  );
}
