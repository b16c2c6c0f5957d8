import { memo, type ReactNode } from 'react';
import type { XmlElement } from '../../../core/print/records/elements';
import { fieldAtPath, placedSources } from '../../../core/project/document';
import type { DocumentDesign, Line } from '../../../core/project/model';
import { nameIn, pathOfValue, tagsOf } from '../../../core/project/xml-paths';
import type { RecordRow } from '../../../core/scene/record-rows';
import { goToRecord, select } from '../../state/selection';
import { useStore } from '../../state/store';
import { COLUMNS_TYPE } from '../../ui/drag-types';
import { COLUMN, RecordFrame, type RowProps } from './RecordFrame';

/** In columns, for each level. */
const INDENT = 2;
/** More than a window shows. */
const LONGEST_SHOWN = 300;

/** The id of what prints a value: a document's field, a field, or a layout that has none. */
function printerOf(
  { path, attribute }: { path: string; attribute?: string },
  line: Line | undefined,
  document: DocumentDesign | undefined,
): { id?: string; isPlaced: boolean } {
  if (document) {
    const id = fieldAtPath(document, pathOfValue({ path, attribute }))?.id;
    return { id, isPlaced: id !== undefined && placedSources(document).has(id) };
  }
  const field = line?.fields.find(
    ({ content }) =>
      content.kind === 'data' && !content.fromRecordId && content.attribute === attribute,
  );
  const printsWhole = line?.printData && !line.fields.length && attribute === undefined;
  const id = printsWhole ? line.id : field?.id;
  return { id, isPlaced: id !== undefined };
}

interface ChipProps {
  row: RecordRow;
  path: string;
  label: string;
  /** What a click selects. */
  id?: string;
  isPlaced?: boolean;
  /** How many characters it will print. */
  length: number;
  className: string;
  children: ReactNode;
}

function Chip({
  row,
  path,
  label,
  id,
  isPlaced,
  length,
  className,
  children,
}: ChipProps): ReactNode {
  const { record, unprinted } = row;
  const isSelected = useStore(({ selection }) => id !== undefined && selection.includes(id));
  const lost = className === 'xml-value' && unprinted.find((part) => part.path === path);
  const pick = (): void => useStore.setState({ columns: { record, start: 1, length, path } });
  return (
    <button
      className={className}
      aria-label={label}
      aria-pressed={isSelected}
      data-placed={isPlaced}
      data-lost={lost && !lost.isMeant}
      title={lost ? lost.why : `${path}: drag it on to the sheet`}
      draggable
      onClick={() => {
        goToRecord(record);
        pick();
        if (id) select([id]);
      }}
      onDragStart={({ dataTransfer }) => {
        pick();
        dataTransfer.setData(COLUMNS_TYPE, '');
      }}
    >
      {children}
    </button>
  );
}

/** An element as a line of the tree: its name, its attributes and its content. */
export const ElementLine = memo(function ElementLine({
  element,
  ...props
}: RowProps & { element: XmlElement }): ReactNode {
  const { row, line, document } = props;
  const { path, content, attributes } = element;
  const name = nameIn(path);
  const level = tagsOf(path).length;
  const kind = document?.kinds.find(({ code }) => code === path);
  const value = (text: string, attribute?: string): ReactNode => (
    <Chip
      row={row}
      path={pathOfValue({ path, attribute })}
      label={attribute ? `Attribute ${attribute} of ${name}` : `Content of ${name}`}
      length={text.length}
      className="xml-value"
      {...printerOf({ path, attribute }, line, document)}
    >
      {text.slice(0, LONGEST_SHOWN) || '""'}
    </Chip>
  );
  return (
    <RecordFrame {...props} level={level} startsDocument={kind && kind === document?.kinds[0]}>
      <span
        className="element"
        role="gridcell"
        style={{ paddingLeft: (level - 1) * INDENT * COLUMN }}
      >
        <Chip
          row={row}
          path={path}
          label={`Element ${name}`}
          id={kind?.id ?? (document ? undefined : line?.id)}
          length={content.length || name.length}
          className="xml-name"
        >
          {name}
        </Chip>
        {Object.entries(attributes).map(([attribute, text]) => (
          <span key={attribute}>
            <span className="xml-attribute">{attribute}=</span>
            {value(text, attribute)}
          </span>
        ))}
        {content && value(content)}
      </span>
    </RecordFrame>
  );
});
