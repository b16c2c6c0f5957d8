import {
  Barcode,
  Circle,
  Grid3x3,
  Group,
  Image,
  ListPlus,
  Minus,
  MousePointer2,
  Quote,
  ScanBarcode,
  Square,
  Table,
  Tally4,
  TextCursorInput,
  Type,
  Waypoints,
  type LucideIcon,
} from 'lucide-react';
import { type ToolName } from '../state/store';

interface Entry {
  label: string;
  icon: LucideIcon;
  key?: string;
  hint?: string;
}

/** In the order of the toolbar. The outline shows each element with its tool's icon. */
export const TOOLS: Record<ToolName, Entry> = {
  select: { label: 'Select', icon: MousePointer2, key: 'V' },
  rule: { label: 'Rule', icon: Minus, key: 'R', hint: 'Drag across or down.' },
  box: { label: 'Box', icon: Square, key: 'B', hint: 'Drag from corner to corner.' },
  text: {
    label: 'Text',
    icon: Type,
    key: 'T',
    hint: 'Click for a line, or drag for a block that wraps.',
  },
  circle: { label: 'Circle', icon: Circle, key: 'O', hint: 'Drag from the centre.' },
  path: {
    label: 'Path',
    icon: Waypoints,
    key: 'P',
    hint: 'Click each corner. Click the last again to end, or the first to close.',
  },
  table: { label: 'Table', icon: Table, key: 'G', hint: 'Drag from corner to corner.' },
  comb: {
    label: 'Comb boxes',
    icon: Tally4,
    key: 'C',
    hint: 'Drag for as many cells as you need.',
  },
  segment: {
    label: 'Picture',
    icon: Image,
    key: 'I',
    hint: 'Click where the page segment goes.',
  },
  barcode: { label: 'Fixed bar code', icon: Barcode, hint: 'Click where it goes.' },
  pattern: {
    label: 'Pattern',
    icon: Grid3x3,
    hint: 'Click where it goes, and draw its dots in the properties.',
  },
  group: { label: 'Place a group', icon: Group, hint: 'Click where it goes.' },
  line: {
    label: 'Print line',
    icon: ListPlus,
    key: 'L',
    hint: 'Click for one line, or drag down for several.',
  },
  field: {
    label: 'Field',
    icon: TextCursorInput,
    key: 'F',
    hint: 'Click where the selected columns should print.',
  },
  fixedText: {
    label: 'Text on a line',
    icon: Quote,
    hint: 'Click where it goes. It prints whenever its line does.',
  },
  dataBarcode: {
    label: 'Bar code from data',
    icon: ScanBarcode,
    hint: 'Click where the selected columns should print.',
  },
};
