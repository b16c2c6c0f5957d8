import { BARCODE_TYPES, newBarcodeStyle } from '../../afp/bcoca/symbol';
import { add, addTurns, frameRect, ORIGIN, turnSize } from '../../base/geometry';
import type { ElementOf } from '../../project/model';
import { patternSize } from '../patterns';
import { itself, type Kind } from './kind';

// The kinds that have a size of their own, and are only put in a place.

/** A pointer, to be redrawn in its properties. */
const FIRST_PATTERN = Array.from({ length: 25 }, (_, row) => `0 ${25 - 2 * Math.abs(row - 12)}`);

export const pattern: Kind<ElementOf<'pattern'>> = {
  parts: itself,
  create: ({ from }) => ({
    ...from,
    rows: [...FIRST_PATTERN],
    turn: 0,
    mirror: false,
    negative: false,
  }),
  bounds: ({ x, y, rows, turn }) => ({ x, y, ...turnSize(patternSize(rows), turn) }),
};

export const group: Kind<ElementOf<'group'>> = {
  parts(element, { overlay }) {
    const members = overlay.groups.find(({ name }) => name === element.name)?.elements ?? [];
    return members.map((member) => ({ ...member, ...add(element, member) }));
  },
  create: ({ from, name }) => ({ ...from, name }),
};

export const segment: Kind<ElementOf<'segment'>> = {
  parts: itself,
  create: ({ from, name }) => ({ ...from, name }),
};

export const barcode: Kind<ElementOf<'barcode'>> = {
  parts: itself,
  create: ({ from }) => ({
    ...from,
    data: '12345678',
    style: newBarcodeStyle(BARCODE_TYPES.CODE39),
    turn: 0,
  }),
};

export const kept: Kind<ElementOf<'kept'>> = {
  parts: itself,
  // It does not turn with the overlay, so it reaches out from its corner on the sheet.
  bounds({ x, y, width, height }, { overlay }) {
    const turn = addTurns(0, -overlay.orientation);
    return frameRect({ x, y, scale: 1, turn }, { ...ORIGIN, width, height });
  },
};
