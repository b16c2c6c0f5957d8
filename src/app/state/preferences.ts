import { create } from 'zustand';
import { createJSONStorage, persist } from 'zustand/middleware';
import type { Unit } from '../../core/base/length-text';
import { everyTab } from './local';

/** Steps across and down, in pels. */
export const GRIDS = {
  none: { label: 'No grid', width: 0, height: 0 },
  fine: { label: '1/48 inch', width: 5, height: 5 },
  sixteenth: { label: '1/16 inch', width: 15, height: 15 },
  tenth: { label: '1/10 inch', width: 24, height: 24 },
  '10x6': { label: '10 CPI by 6 LPI', width: 24, height: 40 },
  '12x6': { label: '12 CPI by 6 LPI', width: 20, height: 40 },
  '12x8': { label: '12 CPI by 8 LPI', width: 20, height: 30 },
  '15x8': { label: '15 CPI by 8 LPI', width: 16, height: 30 },
} as const;

export interface Preferences {
  unit: Unit;
  grid: keyof typeof GRIDS;
  showsGrid: boolean;
  snapsToElements: boolean;
  carriesFields: boolean;
  showsHex: boolean;
  theme: 'auto' | 'light' | 'dark';
  /** How large the sheet is until the user zooms. */
  fit: 'width' | 'sheet';
  arePanelsFolded: boolean;
  /** In pixels. */
  panelSizes: Record<'outline' | 'source' | 'drawer' | 'properties', number>;
}

const USUAL: Preferences = {
  unit: 'in',
  grid: 'fine',
  showsGrid: false,
  snapsToElements: true,
  carriesFields: false,
  showsHex: false,
  theme: 'auto',
  fit: 'width',
  arePanelsFolded: false,
  panelSizes: { outline: 216, source: 590, drawer: 170, properties: 288 },
};

export const usePreferences = create<Preferences>()(
  persist(() => USUAL, { name: 'pelform-preferences', storage: createJSONStorage(() => everyTab) }),
);
