import { Alert, Button, Checkbox, Group, Loader, Modal, Text } from '@mantine/core';
import type { PDFDocumentProxy } from 'pdfjs-dist';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { overlayMember } from '../../../core/afp/member-names';
import { turnSize } from '../../../core/base/geometry';
import { fileStem, type InputFile } from '../../../core/importers/file-kinds';
import { withPdfDesign } from '../../../core/importers/pdf/add-pages';
import { openPdf, pdfFault } from '../../../core/importers/pdf/document';
import { unusedName } from '../../../core/project/declarations';
import { emptyProject } from '../../../core/project/defaults';
import { newId } from '../../../core/project/entities';
import type { Project } from '../../../core/project/model';
import { stateOf } from '../../../core/review/versions';
import { engine } from '../../engine/client';
import { pageHost } from '../../engine/pdf-host';
import { edit } from '../../state/history';
import { describeFailure, reportFailure, reporting } from '../../state/notices';
import { select } from '../../state/selection';
import { useShop } from '../../state/shop';
import { closeDialog, openProject, useStore } from '../../state/store';
import { replaceTwin } from '../../state/twins';
import { useAnswer } from '../../state/use-answer';
import { Comparison } from '../../ui/Comparison';
import { Select, Words } from '../../ui/inputs';
import { FileProblemList } from '../../widgets/ProblemList';
import { convertPdf, tracingOf, type Conversion } from './pdf-conversion';

/** That note names a flag of the command line. Here a tick box takes its place. */
const offersFonts = ({ code }: { code: string }): boolean => code === 'pdf-fonts';

function accept(project: Project, shown?: string): void {
  if (useStore.getState().project) {
    edit((draft) => Object.assign(draft, project));
  } else {
    openProject(project, newId());
    replaceTwin().catch(reportFailure);
  }
  useStore.setState({ mode: 'design', dialog: undefined });
  if (shown) select([shown]);
}

function Result({ conversion }: { conversion: Conversion }): ReactNode {
  const [index, setIndex] = useState(0);
  const page = conversion.pages[index] ?? conversion.pages[0];
  const fresh = useAnswer(
    async () => page && engine().overlayOf(stateOf(conversion.project), page.overlay.id),
    [page],
  );
  return (
    <Comparison
      old={page?.original}
      fresh={fresh}
      labels={['the PDF', `overlay ${overlayMember(page?.overlay.name ?? '')}`]}
    >
      {conversion.pages.length > 1 && (
        <Select
          label="Page shown"
          bind={{ value: index, set: setIndex }}
          options={conversion.pages.map(({ number }, at) => [at, `Page ${number}`] as const)}
        />
      )}
    </Comparison>
  );
}

function PdfForm({ pdf, file }: { pdf: PDFDocumentProxy; file: InputFile }): ReactNode {
  const open = useStore((state) => state.project);
  const { printer, codePage, formNameLength } = useShop();
  const [name, setName] = useState(unusedName(fileStem(file.name), formNameLength, []));
  const [numbers, setNumbers] = useState(pdf.numPages > 1 ? [1, 2] : [1]);
  const [takesFonts, setTakesFonts] = useState(false);
  const base = (): Project => open ?? { ...emptyProject(name), printer, codePage };
  // The library cannot draw one page twice at once, so each conversion waits for the one before.
  const last = useRef<Promise<unknown>>(Promise.resolve());
  const answer = useAnswer(() => {
    const result = last.current
      .then(() => convertPdf(pdf, numbers, base(), takesFonts))
      .catch((error: unknown) => describeFailure(pdfFault(error, file.name)));
    last.current = result;
    return result.then((value) => ({ value, numbers, name, takesFonts }));
  }, [numbers, name, takesFonts]);
  const isCurrent =
    answer?.numbers === numbers && answer.name === name && answer.takesFonts === takesFonts;
  const result = isCurrent ? answer.value : undefined;
  const conversion = typeof result === 'object' ? result : undefined;
  const [first] = conversion?.pages ?? [];

  async function trace({ overlay, picture }: Conversion['pages'][number]): Promise<void> {
    const project = withPdfDesign(base(), turnSize(overlay, overlay.orientation));
    accept({ ...project, editor: { ...project.editor, tracing: await tracingOf(picture) } });
  }

  return (
    <div className="library">
      <div className="member-details compare-side">
        {!open && (
          <Words
            label="Form name"
            longest={6}
            bind={{ value: name, set: (typed = '') => setName(typed) }}
          />
        )}
        <fieldset className="clear-fields pdf-pages">
          <legend>Pages: the front, then the back</legend>
          {Array.from({ length: pdf.numPages }, (_, index) => index + 1).map((number) => (
            <Checkbox
              key={number}
              label={`Page ${number}`}
              checked={numbers.includes(number)}
              onChange={({ target }) =>
                setNumbers(
                  target.checked
                    ? [...numbers, number].sort((a, b) => a - b)
                    : numbers.filter((other) => other !== number),
                )
              }
            />
          ))}
        </fieldset>
        {(takesFonts || conversion?.diagnostics.some(offersFonts)) && (
          <Checkbox
            label="Make AFP fonts from the PDF’s own"
            description="It looks more like the original, but has only the letters that the PDF uses."
            checked={takesFonts}
            onChange={({ target }) => setTakesFonts(target.checked)}
          />
        )}
        {conversion?.pages.map(({ number, overlay }) => (
          <Text key={number} size="xs">
            Page {number} becomes O1{overlay.name}, with {overlay.elements.length} elements.
          </Text>
        ))}
        <div className="scrolls">
          {conversion && (
            <FileProblemList
              problems={conversion.diagnostics.filter((found) => !offersFonts(found))}
            />
          )}
        </div>
        <Group gap={6}>
          <Button
            disabled={!first}
            onClick={() => conversion && accept(conversion.project, first?.overlay.id)}
          >
            {first?.isScan ? 'Add as a picture' : 'Add as overlays'}
          </Button>
          <Button
            variant="default"
            disabled={!first}
            onClick={reporting(() => first && trace(first))}
          >
            Only trace over it
          </Button>
        </Group>
      </div>
      {conversion ? (
        <Result conversion={conversion} />
      ) : (
        <div className="empty">
          {typeof result === 'string' ? (
            <Alert color="red">{result}</Alert>
          ) : (
            <Loader size="sm" aria-label="Converting" role="img" />
          )}
        </div>
      )}
    </div>
  );
}

export default function PdfDialog({ file }: { file: InputFile }): ReactNode {
  const pdf = useAnswer(() => openPdf(file, pageHost()).catch(describeFailure), [file]);
  useEffect(
    () => () => {
      if (typeof pdf === 'object') void pdf.destroy();
    },
    [pdf],
  );
  const isFault = typeof pdf === 'string';
  return (
    <Modal
      opened
      onClose={closeDialog}
      size={isFault ? 'lg' : 1240}
      title={`Overlays from ${file.name}`}
      classNames={isFault ? {} : { body: 'tall-body' }}
    >
      {isFault ? <Alert color="red">{pdf}</Alert> : pdf && <PdfForm pdf={pdf} file={file} />}
    </Modal>
  );
}
