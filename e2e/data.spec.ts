import { codePage } from '../src/core/afp/code-pages';
import { handMadeStatement } from '../src/testing/hand-made';
import { lacks } from '../src/testing/shared';
import { expect, file, test } from './designer';
import { pdfPages } from './tools';

test('the format of a host file is detected, shown and can be changed', async ({
  designer,
  page,
}) => {
  const records = ['1REPORT', ' CAFÉ', '0TOTAL'].map((text) =>
    Buffer.from([0, text.length + 4, 0, 0, ...codePage('500').encode(text)]),
  );
  await designer.drop(file('REPORT', Buffer.concat(records)));
  await expect(designer.button('Data format')).toHaveText(
    'EBCDIC, RDW records, ANSI carriage control',
  );
  await expect(page.getByLabel('Totals')).toContainText('as a plain listing');
  await expect(designer.record(2).getByRole('gridcell')).toHaveText('CAFÉ');
  await designer.button('Show hex').click();
  await expect(designer.record(2).getByRole('gridcell')).toHaveText('CAFÉ CCC7 3161');
  await designer.button('Show hex').click();
  await designer.button('Data format').click();
  await designer.choose('Carriage control', 'None', page);
  await expect(designer.record(3).getByRole('gridcell')).toHaveText('0TOTAL');
  await designer.choose('Framing', 'fixed-length records', page);
  await expect(page.getByRole('tabpanel')).toContainText('set the record length');
});

test('a large file is searched, and a record leads to its page', async ({ designer, page }) => {
  await designer.newForm();
  await designer.loadData(
    Array.from(
      { length: 60_000 },
      (_, index) => `${index % 3 ? ' ' : '1'}Item ${index + 1}.\n`,
    ).join(''),
  );
  await designer.mapColumns(3, 1, 12, [1, 2]);
  await expect(designer.elements()).toHaveCount(4);
  await expect(page.getByLabel('Page count')).toHaveText('of 20000');
  await designer.set({ 'Find in the data': 'item 45003.' }, page);
  await expect(designer.record(45003)).toHaveAttribute('aria-selected', 'true');
  await expect(designer.input('Page', page)).toHaveValue('15001');
  await expect(designer.record(45004)).toContainText('p. 15002');
  await designer.record(45004).getByRole('rowheader').click();
  await expect(designer.input('Page', page)).toHaveValue('15002');
});

test('a page is reached by its number or by the buttons, and neither is an edit', async ({
  designer,
  page,
}) => {
  await designer.template('Report');
  await designer.loadData('1A page\n'.repeat(40));
  await expect(page.getByLabel('Saving')).toHaveText('Saved in this browser');
  await designer.input('Page', page).click();
  await page.keyboard.type('23');
  await expect(page.getByLabel('Saving')).toHaveText('Saved in this browser');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('In view')).toContainText('Sheet 23');
  await expect(designer.sheet).toBeFocused();
  await designer.button('Next page').click({ clickCount: 3 });
  await expect(page.getByLabel('In view')).toContainText('Sheet 26');
  await expect(designer.record(26)).toBeInViewport();
  await designer.set({ Page: 99 }, page);
  await expect(designer.input('Page', page)).toHaveValue('40');
});

test('a page that was typed and given up shows a later edit when it is turned to', async ({
  designer,
  page,
}) => {
  await designer.newForm();
  await designer.loadData('1One\n1Two\n');
  await designer.mapColumns(1, 1, 3, [1, 1]);
  await designer.input('Page', page).click();
  await page.keyboard.type('2');
  await page.keyboard.press('Escape');
  await expect(designer.input('Page', page)).toHaveValue('1');
  await designer.draw('Rule', [2, 3], [5, 3]);
  await designer.click([7, 8]);
  await designer.button('Next page').click();
  await expect(page.getByLabel('In view')).toContainText('Sheet 2');
  expect(await designer.ink([2.5, 2.9], [4.5, 3.1])).toBeGreaterThan(0.02);
});

test('a field is named, resized in the data, and traced from the sheet', async ({
  designer,
  page,
}) => {
  await designer.newForm();
  await designer.loadData('1Robin Example\n1Sam Placeholder\n');
  await designer.mapColumns(1, 1, 5, [2, 2]);
  await designer.set({ Name: 'Holder' });
  await designer.sheet.focus();
  await designer.click([7, 9]);
  await page.keyboard.press('Escape');
  await designer.click([2.2, 1.95]);
  await expect(designer.part('Field Holder')).toHaveAttribute('aria-selected', 'true');
  await expect(designer.record(1)).toHaveAttribute('aria-selected', 'true');
  const [x, y] = await designer.columnPoint(1, 5);
  await designer.dragOnScreen([x + 2, y], await designer.columnPoint(1, 13));
  await designer.shows({ Columns: 13 });
  await page.getByRole('tab', { name: 'Why?' }).click();
  await expect(page.getByLabel('Why this is here')).toContainText(
    'Record 1. Its carriage control "1" skips to channel 1, which led to "Line 1, channel 1".',
  );
  await expect(page.getByLabel('Why this is here')).toContainText(
    `Field "Holder" prints bytes 1–13: "Robin Example", X'D99682899540C5A78194979385'.`,
  );
});

test('a project holds several samples', async ({ designer, page }) => {
  await designer.template('Letter');
  await designer.loadData('1Other\n', 'other.txt');
  await expect(page.getByLabel('Page count')).toHaveText('of 1');
  await designer.input('Sample', page).selectOption({ index: 1 });
  await expect(page.getByLabel('Page count')).toHaveText('of 4');
});

test('the preview finds text, and totals pages and sheets', async ({ designer, page }) => {
  await designer.open(handMadeStatement());
  await designer.part('Copy group MORE').click();
  await designer.set({ 'From bin': 2 });
  await designer.mode('Preview');
  await expect(page.getByLabel('Totals')).toHaveText(
    '6 pages of data · 4 sheets from bin 1 · 1 sheet from bin 2',
  );
  await designer.set({ 'Find text': 'kim testwell' }, page);
  await expect(page.getByRole('figure').first()).toHaveText(
    'Sheet 5, front · copy group FIRST · page format FIRST · bin 1',
  );
  await designer.set({ Page: 5 }, page);
  await expect(page.getByRole('figure').first()).toHaveText(
    'Sheet 3, front · copy group MORE · page format MORE · bin 2',
  );
  await designer.button('Go to page 4').click();
  await expect(page.getByRole('figure').last()).toContainText('Sheet 2, back');
});

test('a statement with conditions is built from a blank form', async ({ designer, page }) => {
  const customer = (account: string, charges: number) => [
    `1A${account}`,
    ...Array.from({ length: charges }, (_, index) => ` CCharge ${account}-${index + 1}`),
  ];
  const sentence = async (comparison: string, value: string, timing: string, name: string) => {
    await designer.button('Add condition').click();
    await designer.choose('Comparison', comparison);
    await designer.set({ 'First column': 1, Columns: 1, Value: value });
    await designer.choose('When it acts', timing);
    await designer.choose('Copy group', `copy group ${name}`);
    await designer.choose('Page format', `page format ${name}`);
  };
  await designer.newForm('BILL');
  await designer.loadData(
    [...customer('100', 2), ...customer('200', 5), ...customer('300', 1)].join('\n'),
  );
  await designer.write([1, 0.75], 'Statement');
  await designer.mapColumns(1, 2, 4, [1, 2]);
  await designer.draw('Bar code from data', [5, 2]);
  await designer.mapColumns(2, 2, 15, [1, 3]);
  await designer.part('Print line Line 2').click();
  await designer.set({ Lines: 2 });
  await designer.mapColumns(7, 2, 15, [1, 4]);
  await expect(designer.button('Print them in rows')).toHaveCount(1);
  await designer.menu('Add', 'Overlay for the back');
  await expect(designer.button('Print them in rows')).toHaveCount(0);
  await designer.write([1, 1], 'Terms');

  for (const kind of ['Copy group', 'Page format']) {
    await designer.part(`${kind} BILL`).click();
    await page.keyboard.press('Control+d');
    await designer.set({ Name: 'MORE' });
  }
  await designer.part('Field Columns 2–4').first().click();
  await page.keyboard.press('Delete');
  await designer.part('Field Columns 2–4').click();
  await designer.set({ Columns: 14 });
  await designer.tick('As a bar code');
  await designer.part('Print line Line 1, channel 1').click();
  await sentence('equals', 'A', 'before this page', 'BILL');
  await designer.part('Page format BILL').click();
  await designer.part('Print line Line 3').click();
  await sentence('equals', 'C', 'after this line', 'MORE');
  await expect(page.getByLabel('Matches')).toHaveText('True for 1 record.');

  await designer.set({ Page: 5 }, page);
  await page.getByRole('tab', { name: 'Why?' }).click();
  await expect(page.getByLabel('Why this is here')).toContainText(
    'Record 7. Condition TEST2 was true, because "C" in byte 1 equals "C". So after this line it started copy group MORE anew, with page format MORE.',
  );
  await designer.menu('View', 'Diagram of conditions');
  await expect(designer.dialog.getByRole('button', { name: /^TEST/ })).toHaveCount(2);
  await page.keyboard.press('Escape');
  await expect(page.getByLabel('Page count')).toHaveText('of 8');
  test.skip(lacks('pdftotext'), 'pdftotext is not installed');
  const pages = pdfPages((await designer.export('BILL.pdf'))[0]).map((text) =>
    text.match(/Statement|Terms|\d00-\d/g).join(' '),
  );
  expect(pages).toEqual([
    'Statement 100-1 100-2',
    'Terms',
    'Statement 200-1 200-2 200-3',
    'Terms',
    'Statement 200-4 200-5',
    'Terms',
    'Statement 300-1',
    'Terms',
  ]);
});

test('the list reaches every record of a file too long to scroll through', async ({
  designer,
  page,
}) => {
  await designer.template('Report');
  await designer.loadData(`1A\n${' B\n'.repeat(449_998)} LAST\n`);
  await expect(page.getByLabel('Page count')).toHaveText('of 14517', { timeout: 30_000 });
  await designer.record(1).hover();
  await page.mouse.wheel(0, 4_000_000);
  await expect(designer.record(200_001)).toBeInViewport();
  await designer.set({ 'Find in the data': 'last' }, page);
  await expect(designer.record(450_000)).toBeInViewport();
  await designer.set({ 'Find in the data': '1a' }, page);
  await expect(designer.record(1)).toBeInViewport();
});
