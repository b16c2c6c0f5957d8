import { readFileSync } from 'node:fs';
import { expect, file, type Designer } from './designer';

const guide = readFileSync('docs/guide.md', 'utf8');
export const GUIDE_DATA = /```text\r?\n([^]*?)```/.exec(guide)[1];
export const GUIDE_STEPS = [...guide.matchAll(/^\d+\. (.*)/gm)].map(([, words]) => words.trim());

async function typeAndPress({ page }: Designer, words: string, key: string) {
  await page.keyboard.type(words);
  await page.keyboard.press(key);
}

/** What a reader does for each step of the guide, by its very words. */
export const DOING: Record<string, (designer: Designer) => Promise<unknown>> = {
  'Choose **New blank form**, type `YM01`, and press Enter.': async (designer) => {
    await designer.button('New blank form…').click();
    await expect(designer.input('Name', designer.dialog)).toBeFocused();
    await typeAndPress(designer, 'YM01', 'Enter');
    await designer.settled();
  },
  'Drop `invoices.txt` on the window.': (designer) =>
    designer.drop(file('invoices.txt', GUIDE_DATA)),
  'In the data panel, choose **I will place it**.': (designer) =>
    designer.button('I will place it').click(),
  "Drag **Address** into the envelope's window, which is outlined on the sheet.": (designer) =>
    designer.place('Address', [1.5, 2.5]),
  'Drag **Head** to the right of the window.': (designer) => designer.place('Head', [5.5, 2.4]),
  'Drag **Item** to the left margin, under the window.': (designer) =>
    designer.place('Item', [0.8, 3.6]),
  'Drag **Total** under the table.': (designer) => designer.place('Total', [6, 9.8]),
  "Double-click the table's first heading, type `Item`, and press Enter.": async (designer) => {
    await designer.click([1.2, 3.72], { clickCount: 2 });
    await expect(designer.page.getByLabel('Text on the sheet')).toBeFocused();
    await typeAndPress(designer, 'Item', 'Enter');
  },
  'Drag the handle at the right of that heading, to widen its column.': async (designer) => {
    const edge = 0.75 + Number(await designer.input('Width').inputValue());
    await designer.drag([edge, 3.72], [2.25, 3.72]);
  },
  'Click in the table, and tick **Continues on more sheets**.': async (designer) => {
    await designer.click([4, 7]);
    await designer.tick('Continues on more sheets');
  },
  'Press `T`, click at the top left of the sheet, type `Invoice`, and press Escape.': async (
    designer,
  ) => {
    await designer.page.keyboard.press('t');
    await designer.click([0.75, 0.75]);
    await expect(designer.page.getByLabel('Text on the sheet')).toBeFocused();
    await typeAndPress(designer, 'Invoice', 'Escape');
  },
  'Choose **Preview** to see each sheet as it prints.': (designer) => designer.mode('Preview'),
  'Choose **Export**, and then **Download all**.': async (designer) => {
    await designer.button('Export').click();
    return designer.download(() => designer.button(/^Download all/, designer.dialog).click());
  },
};
