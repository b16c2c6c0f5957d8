import { ActionIcon, NativeSelect } from '@mantine/core';
import { RotateCw, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { unique } from '../../../../core/base/collections';
import type { CopyGroup } from '../../../../core/project/model';
import { sheetAsRead } from '../../../../core/scene/sheet-as-read';
import { memberNames } from '../../../state/library/member-names';
import { useProject } from '../../../state/store';
import type { Binding } from '../../../ui/binding';
import { OVERLAY_TYPE } from '../../../ui/drag-types';
import { counted } from '../../../ui/format';

type Side = 'front' | 'back';

const isConstant = ({ constant }: CopyGroup, side: Side): boolean =>
  constant === side || constant === 'both';

/** What goes in each partition of a side: the numbers of the pages, in the order that they come. */
function pagesOn(group: CopyGroup, side: Side): string[] {
  const { count = 1, places = [] } = group.nUp ?? {};
  const taking = places.filter(({ constant }) => !constant);
  return Array.from({ length: count }, (_, index) => {
    if (!places.length) {
      if (isConstant(group, side)) return 'no data';
      return String(index + 1 + (side === 'back' && !isConstant(group, 'front') ? count : 0));
    }
    const own = places.filter((place) => place.side === side && place.partition === index + 1);
    return own
      .map((place) => (place.constant ? 'no data' : String(taking.indexOf(place) + 1)))
      .join(', ');
  });
}

/** Four partitions make a square; two or three cut the long side. */
function partitionsAcross(count: number, isWide: boolean): number {
  if (count === 4) return 2;
  return isWide ? count : 1;
}

function SidePicture({ bind, side }: { bind: Binding<CopyGroup>; side: Side }): ReactNode {
  const project = useProject();
  const group = bind.value;
  const {
    size: { width, height },
    cells,
  } = sheetAsRead(group, project.paper, project.printer.continuous);
  const pages = pagesOn(group, side);
  const overlays = unique(group.subgroups.flatMap((subgroup) => subgroup[side].overlays));
  const isPrinted = side === 'front' || group.duplex !== 'no';

  function change(edited: (names: string[]) => string[]): void {
    bind.update((old) => ({
      ...old,
      duplex: side === 'back' && old.duplex === 'no' ? 'normal' : old.duplex,
      subgroups: old.subgroups.map((subgroup) => ({
        ...subgroup,
        [side]: { ...subgroup[side], overlays: edited(subgroup[side].overlays) },
      })),
    }));
  }
  const put = (name: string): void => change((names) => unique([...names, name]));
  const others = memberNames(project, 'overlay').filter((name) => !overlays.includes(name));

  return (
    <div
      role="group"
      aria-label={`The ${side}`}
      onDragOver={(event) =>
        event.dataTransfer.types.includes(OVERLAY_TYPE) && event.preventDefault()
      }
      onDrop={({ dataTransfer }) =>
        dataTransfer.types.includes(OVERLAY_TYPE) && put(dataTransfer.getData(OVERLAY_TYPE))
      }
    >
      <div
        className="paper"
        data-blank={!isPrinted}
        style={{
          aspectRatio: width / height,
          gridTemplateColumns: `repeat(${partitionsAcross(pages.length, width > height)}, 1fr)`,
        }}
      >
        {isPrinted ? (
          cells.map((partition) => <span key={partition}>{pages[partition]}</span>)
        ) : (
          <span>blank</span>
        )}
      </div>
      <b>{side === 'front' ? 'Front' : 'Back'}</b>
      {isPrinted &&
        overlays.map((name) => (
          <div key={name} className="chip">
            {name}
            <ActionIcon
              size="xs"
              aria-label={`Take ${name} off the ${side}`}
              onClick={() => change((names) => names.filter((other) => other !== name))}
            >
              <X size={11} />
            </ActionIcon>
          </div>
        ))}
      {others.length > 0 && (
        <NativeSelect
          aria-label={`Put an overlay on the ${side}`}
          value=""
          data={[{ value: '', label: 'Overlay…' }, ...others]}
          onChange={({ target }) => put(target.value)}
        />
      )}
    </div>
  );
}

/** The sheet as it leaves the printer. Overlays can be dragged from the list on to a side. */
export function SheetPicture({ bind }: { bind: Binding<CopyGroup> }): ReactNode {
  const { duplex, subgroups, bin } = bind.value;
  const { paper, printer } = useProject();
  const sheets = subgroups.map(
    (subgroup) => `${counted(subgroup.copies, 'sheet')} from bin ${subgroup.bin ?? bin}`,
  );
  return (
    <div className="sheet-picture">
      <SidePicture bind={bind} side="front" />
      <SidePicture bind={bind} side="back" />
      <p className="hint">
        {sheets.join(', then ')}.{' '}
        {duplex !== 'no' && (
          <>
            <RotateCw size={11} /> It turns over its{' '}
            {sheetAsRead(bind.value, paper, printer.continuous).turnsOver} edge.
          </>
        )}
      </p>
    </div>
  );
}
