import { PAPERS, PELS_PER_INCH, type Size } from '../base/lengths';
import type { Labels } from './schema/project';

/** Across, down, then a label's width and height and the gap between columns, in the stock's unit. */
type Stock = [across: number, down: number, width: number, height: number, gap: number];

const INCH_STOCK: Stock[] = [
  [3, 10, 2.625, 1, 0.125],
  [2, 7, 4, 4 / 3, 0.1875],
  [2, 5, 4, 2, 0.1875],
  [2, 5, 3.5, 2, 0],
  [2, 3, 4, 10 / 3, 0.1875],
];

const MILLIMETRE_STOCK: Stock[] = [
  [3, 7, 63.5, 38.1, 2.5],
  [2, 7, 99.1, 38.1, 2.5],
  [2, 5, 85, 55, 0],
  [2, 4, 99.1, 67.7, 2.5],
];

/** Common sheets of labels and cards that fit a paper. Each has its grid in the middle. */
export function labelSheetsFor(paper: Size): Labels[] {
  const isMetric = paper.width === PAPERS.a4.width;
  const inPels = (length: number): number =>
    Math.round((length * PELS_PER_INCH) / (isMetric ? 25.4 : 1));
  const sheets = (isMetric ? MILLIMETRE_STOCK : INCH_STOCK).map(([across, down, ...lengths]) => {
    const [width = 0, height = 0, gap = 0] = lengths.map(inPels);
    const x = Math.floor((paper.width - across * (width + gap) + gap) / 2);
    const y = Math.floor((paper.height - down * height) / 2);
    return { x, y, width, height, across, down, gap: { x: gap, y: 0 } };
  });
  return sheets.filter(({ x, y }) => x >= 0 && y >= 0);
}
