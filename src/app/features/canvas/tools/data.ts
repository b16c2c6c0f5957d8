import { BARCODE_TYPES, newBarcodeStyle } from '../../../../core/afp/bcoca/symbol';
import { contains, subtract, type Point } from '../../../../core/base/geometry';
import { PELS_PER_INCH } from '../../../../core/base/lengths';
import { addPlannedLayout } from '../../../../core/edits/layouts';
import { addPlannedLines, lacksLines, type LinePlan } from '../../../../core/edits/line-plans';
import {
  addField,
  addLine,
  offsetFrom,
  spreadField,
  usualSpacing,
} from '../../../../core/edits/mapping';
import { locate } from '../../../../core/project/entities';
import type { FieldContent, LineField } from '../../../../core/project/model';
import { engine } from '../../../engine/client';
import { edit, settle, tryEdit } from '../../../state/history';
import { notify, reportFailure } from '../../../state/notices';
import { useResults } from '../../../state/results';
import { select, selected, selectedLineId } from '../../../state/selection';
import { hasDocument, useStore, type Columns } from '../../../state/store';
import {
  activeSurface,
  formatFor,
  onSurface,
  placesInView,
  sceneTargets,
} from '../../../state/surfaces';
import { combCellsAt } from './combs';
import { placeInDocument } from './document-data';
import { finishWith } from './draw';
import { placeElement } from './element-data';
import { newSnapper, type Pointer, type Tool } from './gesture';
import { offerRows } from './rows-offer';

/** Ends the drawing of a line. A layout takes the first kind of record that has none yet. */
async function claimRecords(id: string): Promise<void> {
  if (!settle('new line')) return;
  finishWith(id);
  const [made] = selected();
  const plan = made?.type === 'line' && made.entity.layout && (await engine().planLayout());
  if (!plan) return;
  edit((project) => {
    const located = locate(project, id);
    if (located?.type !== 'line') return;
    const { definition, format, entity, siblings } = located;
    siblings.splice(siblings.indexOf(entity), 1);
    addPlannedLayout(definition, format, plan, entity).line.id = id;
  }, 'new line');
}

/** A click makes one print line; a drag down repeats it as far as the pointer. */
export const lineTool: Tool = {
  press(start) {
    const surface = activeSurface('pageFormat', start);
    const from = onSurface(surface, newSnapper().point(start));
    let id = '';
    function drag(pointer: Pointer): void {
      tryEdit((project) => {
        const { definition, entity: format } = formatFor(project, surface);
        const line = addLine(definition, format, from);
        if (!line.layout) {
          line.repeat =
            1 +
            Math.max(
              0,
              Math.round((onSurface(surface, pointer).y - from.y) / usualSpacing(format)),
            );
        }
        id = line.id;
      });
    }
    return {
      drag,
      release(pointer, wasDragged) {
        drag(wasDragged ? pointer : { ...start, ...newSnapper().point(start) });
        claimRecords(id).catch(reportFailure);
      },
    };
  },
};

function warnOfShift(record: number, { runs, run }: LinePlan): void {
  const { fewest = 0, most = 0 } = runs[run] ?? {};
  notify('info', 'Other documents will print a different record in this field.', [
    `Record ${record + 1} ends a run of lines, ` +
      `and in this sample that run has from ${fewest} to ${most} of them.`,
  ]);
}

/** Less than half a line. */
const SAME_ROW = 16;

/** Fields that are dropped on one row share its baseline. */
function onBaseline(point: Point): Point {
  const [nearest] = sceneTargets()
    .filter(({ type, anchor }) => type === 'field' && Math.abs(anchor.y - point.y) <= SAME_ROW)
    .sort((a, b) => Math.abs(a.anchor.y - point.y) - Math.abs(b.anchor.y - point.y));
  return { x: point.x, y: nearest?.anchor.y ?? point.y };
}

export function placeColumns(
  columns: Columns,
  dropped: Point,
  more: Partial<LineField> = {},
): Promise<void> {
  if (columns.path) return placeElement(columns, columns.path, dropped, more);
  if (hasDocument()) return placeInDocument(columns, dropped, more.barcode?.style);
  return placeOnItsLine(columns, onBaseline(dropped), more);
}

/** Prints columns of a record at a point of the view, on the line that the record prints on. */
async function placeOnItsLine(
  { record, start, length, name }: Columns,
  dropped: Point,
  more: Partial<LineField>,
): Promise<void> {
  const [[row], plan, layoutPlan] = await Promise.all([
    engine().rows(record, 1),
    engine().planLines(record),
    engine().planLayout(record),
  ]);
  const { editor } = useStore.getState().project ?? {};
  const place = editor && placesInView(editor).find((rect) => contains(rect, dropped));
  // In a marked place, the data starts just inside it, about the middle of its height.
  const inPlace = place && { x: place.x + 12, y: place.y + Math.min(place.height, 100) / 2 + 11 };
  // In a comb, each column gets a cell.
  const comb = more.barcode ? undefined : combCellsAt(dropped);
  const point = comb?.start ?? inPlace ?? dropped;
  const surface = activeSurface('pageFormat', point);
  const at = onSurface(surface, point);
  const { scene, summary } = useResults.getState();
  // With no carriage control, nothing says whether a record belongs to this page or starts the
  // next.
  const mayJoinPage = summary?.data?.format.carriageControl === 'ansi';
  let ids: string[] = [];
  let newLineId: string | undefined;
  edit((project) => {
    const { definition, entity: format } = formatFor(project, surface);
    const needsLines = plan && (!format.lines.length || (mayJoinPage && lacksLines(format, plan)));
    // With no data at all, named fields go on the first line.
    const landed = locate(
      project,
      row ? row.landing?.line : (format.lines[0] ?? addLine(definition, format, at)).id,
    );
    const planned = needsLines ? addPlannedLines(definition, format, plan, at) : undefined;
    project.editor.fillers.push(...(planned?.fillers ?? []).map((filler) => filler.id));
    const layout = layoutPlan && addPlannedLayout(definition, format, layoutPlan, at);
    const line =
      layout?.line ?? planned?.line ?? (landed?.type === 'line' ? landed.entity : undefined);
    if (!line) {
      notify('error', `Record ${record + 1} prints on no line. Add a print line for it first.`);
      return;
    }
    if (plan && mayJoinPage && !line.layout && line.repeat === 1) {
      if (plan.shifts) warnOfShift(record, plan);
      else if (planned) newLineId = line.id;
    }
    const offset = needsLines
      ? subtract(at, line)
      : offsetFrom(
          line,
          row?.landing?.repetition ?? 0,
          layout?.baseline ?? row?.landing?.baseline ?? 0,
          at,
        );
    const field = addField(line, { kind: 'data', start, length }, offset);
    Object.assign(field, { comment: name ?? place?.name }, more);
    const pitch = ((comb?.pitch ?? 0) * format.unitsPerInch) / PELS_PER_INCH;
    ids = (comb ? spreadField(line, field, pitch, comb.count) : [field]).map(({ id }) => id);
    if (!needsLines && row?.landing && !scene?.facts?.records.includes(record)) {
      useStore.setState({ position: row.landing.position, focus: undefined });
    }
  });
  if (plan && newLineId) offerRows(newLineId, plan);
  if (ids[0]) finishWith(ids[0]);
  if (ids.length > 1) select(ids);
}

/** On the line that is selected, or else the nearest; where there is none, on a new one. */
function placeOnLine(content: FieldContent, point: Point, more: Partial<LineField>): void {
  const wanted = selectedLineId();
  const lines = sceneTargets().filter(({ type }) => type === 'line');
  const own = lines.filter(({ id }) => id === wanted);
  const [nearest] = (own.length ? own : lines).sort(
    (a, b) => Math.abs(a.anchor.y - point.y) - Math.abs(b.anchor.y - point.y),
  );
  const surface = nearest?.surface ?? activeSurface('pageFormat', point);
  let id = '';
  edit((project) => {
    const { definition, entity: format } = formatFor(project, surface);
    const line =
      format.lines.find((found) => found.id === nearest?.id) ??
      addLine(definition, format, onSurface(surface, point));
    id = Object.assign(
      addField(
        line,
        content,
        subtract(onSurface(surface, point), onSurface(surface, nearest?.anchor ?? point)),
      ),
      more,
    ).id;
  });
  if (id) finishWith(id, content.kind === 'text');
}

export function fieldTool(kind: 'field' | 'fixedText' | 'dataBarcode'): Tool {
  return {
    press: () => ({
      release(pointer) {
        const point = newSnapper().point(pointer);
        const { columns } = useStore.getState();
        const more =
          kind === 'dataBarcode'
            ? { barcode: { style: newBarcodeStyle(BARCODE_TYPES.CODE128) } }
            : {};
        if (kind === 'fixedText') {
          placeOnLine({ kind: 'text', value: { text: 'Text' } }, point, more);
        } else if (columns) {
          placeColumns(columns, point, more).catch(reportFailure);
        } else if (hasDocument()) {
          notify('info', 'First pick a field in the data panel.');
        } else {
          placeOnLine({ kind: 'data', start: 1, length: 10 }, point, more);
        }
      },
    }),
  };
}
