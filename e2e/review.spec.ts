import AxeBuilder from '@axe-core/playwright';
import type { Browser, Page } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folderWith, lacks } from '../src/testing/shared';
import { Designer, expect, file, test, type Inches } from './designer';
import { pdfPages, pelform } from './tools';

const MARKUP = '<img src=x onerror="document.title=1"></script>';
const AFP_TERMS =
  /\b(AFP|overlay|page ?def|form ?def|page format|copy ?group|segment|PPFA|OGL|pels?|duplex|channel|subgroup|[FOP]1YM)/i;

/** A reviewer's own browser, with no network. */
async function reviewer(browser: Browser, html: string | Buffer, options = {}) {
  const context = await browser.newContext({ offline: true, ...options });
  const address = pathToFileURL(join(folderWith({ 'review.html': html }), 'review.html')).href;
  const complaints = [];
  context.on(
    'request',
    (request) => /^(file|data|blob):/.test(request.url()) || complaints.push(request.url()),
  );
  context.on('console', (message) => complaints.push(message.text()));
  context.on('weberror', (error) => complaints.push(error.error().message));
  async function open() {
    const page = await context.newPage();
    await page.goto(address);
    return page;
  }
  return { open, complaints };
}

async function comment(page: Page, [x, y]: Inches, words: string) {
  const { width } = await page.locator('#page-1').boundingBox();
  await page.locator('#page-1').click({ position: { x: (x * width) / 8.5, y: (y * width) / 8.5 } });
  await page.keyboard.type(words);
}

async function send(page: Page, name: string, decision: string) {
  await page.getByLabel('Your name').fill(name);
  await page.getByLabel(decision).check();
  return file(
    'comments.json',
    await new Designer(page).download(() => page.getByText('Save my review').click()),
  );
}

async function reviewFile(designer: Designer) {
  await designer.menu('File', 'Send for review');
  const html = await designer.download(() => designer.button('Download the review file').click());
  await designer.page.keyboard.press('Escape');
  return html;
}

function reviewOf(template: string, ...flags: string[]) {
  const folder = folderWith();
  pelform(folder, 'new', 'a.pelform', '--template', template);
  const path = join(folder, 'a.pelform');
  const project = JSON.parse(readFileSync(path, 'utf8'));
  // Masking goes by this id. A random one now and then spells a word that a test looks for.
  project.samples[0].id = 'sample';
  writeFileSync(path, JSON.stringify(project));
  expect(pelform(folder, 'review', 'a.pelform', '-o', 'a.html', ...flags).status).toBe(0);
  return readFileSync(join(folder, 'a.html'), 'utf8');
}

test('a whole round of review', async ({ designer, page, browser }) => {
  await designer.template('Statement');
  const html = await reviewFile(designer);
  const pat = await reviewer(browser, html);
  const lee = await reviewer(browser, html);

  const tab = await pat.open();
  await comment(tab, [6.8, 3.2], 'Move this panel down');
  await comment(tab, [4, 3.7], MARKUP);
  await tab.close();
  const again = await pat.open();
  await expect(again.getByLabel('Comment 2, on page 1')).toHaveValue(MARKUP);
  const asking = await send(again, `Pat ${MARKUP}`, 'It needs changes');
  const approving = await send(await lee.open(), 'Lee', 'I approve');

  await designer.drop(asking, approving);
  const [first, second] = [1, 2].map((number) =>
    page.getByRole('listitem', { name: `Comment ${number}` }),
  );
  await expect(first).toContainText('Account panel');
  await expect(second).toContainText(MARKUP);
  await designer.button('Export').click();
  await expect(designer.dialog).toContainText(
    /Lee approved on [\d-]+\. The design has not changed since/,
  );
  await page.keyboard.press('Escape');

  const pin = designer.button('Comment 1');
  const before = await pin.boundingBox();
  await designer.part('Account panel').click();
  await designer.set({ Y: 2.1 });
  await expect.poll(async () => (await pin.boundingBox()).y).toBeGreaterThan(before.y + 10);
  await designer.set({ Reply: 'Moved half an inch' }, first);
  await designer.tick('Resolved', first);
  await expect(pin).toHaveCount(0);
  await designer.drop(asking);
  await expect(designer.notice('reviewed an earlier version')).toBeVisible();
  await expect(first).toContainText('Moved half an inch');
  await designer.button('Export').click();
  await expect(designer.dialog).toContainText(
    /Lee approved on [\d-]+\. The design has changed since/,
  );
  await page.keyboard.press('Escape');

  const next = await reviewer(browser, await reviewFile(designer));
  const last = await next.open();
  await expect(last.getByRole('region', { name: 'Changes since' })).toContainText(
    'Account panel moved 0.50 in down',
  );
  await last.getByText('Answers to earlier comments').click();
  await expect(last.getByText('Moved half an inch')).toBeVisible();
  expect([pat, lee, next].flatMap(({ complaints }) => complaints)).toEqual([]);

  await designer.menu('File', 'Templates and recent work');
  await designer.template('Letter');
  await designer.drop(asking);
  await expect(designer.notice('form YM04, not YM03')).toBeVisible();
});

for (const template of ['invoice', 'report', 'letter', 'notice', 'questionnaire', 'statement']) {
  test(`the ${template}’s review file is small, plain and accessible`, async ({ browser }) => {
    const html = reviewOf(template);
    expect(Buffer.byteLength(html)).toBeLessThan(2_000_000);
    const page = await (await reviewer(browser, html)).open();
    expect(await page.locator('header, main, aside').allTextContents()).not.toContainEqual(
      expect.stringMatching(AFP_TERMS),
    );
    await comment(page, [1, 1], 'Fine');
    expect((await new AxeBuilder({ page }).setLegacyMode().analyze()).violations).toEqual([]);
  });
}

test('no masked value is in the file, nor in what it embeds, nor in its bar codes', async ({
  browser,
}) => {
  const values = [
    'Robin',
    'Placeholder',
    'Quarry',
    'Lantern',
    '5104420017',
    '5104450228',
    'W70310',
    '00587',
  ];
  async function found(...flags: string[]) {
    const html = reviewOf('statement', '--pages', '1-10', ...flags);
    const page = await (
      await reviewer(browser, html, {
        deviceScaleFactor: 3,
        viewport: { width: 2400, height: 1400 },
      })
    ).open();
    const embedded = [...html.matchAll(/base64,([\w+/=]+)/g)].map(([, text]) =>
      Buffer.from(text, 'base64'),
    );
    const texts = [
      html,
      await page.locator('body').textContent(),
      ...embedded.flatMap((bytes) => [bytes.toString('latin1'), bytes.toString('utf16le')]),
    ];
    const cwd = folderWith({ 'a.png': await page.locator('#page-1').screenshot() });
    const scanned = lacks('zbarimg')
      ? undefined
      : String(execFileSync('zbarimg', ['-q', '--raw', '--nodbus', 'a.png'], { cwd })).trim();
    return {
      values: values.filter((value) => texts.some((text) => text.includes(value))),
      scanned,
    };
  }
  const clear = await found('--no-mask');
  const masked = await found();
  expect([clear.values, masked.values]).toEqual([values, []]);
  test.skip(!clear.scanned, 'zbarimg is absent');
  expect([clear.scanned, masked.scanned]).toEqual([
    '5104420017',
    expect.stringMatching(/^(?!5104420017)\d{10}$/),
  ]);
});

test('a reviewer finds text, zooms and prints at true size, on a phone too', async ({
  browser,
}) => {
  const html = reviewOf('statement', '--no-mask');
  const page = await (
    await reviewer(browser, html, {
      viewport: { width: 390, height: 780 },
      hasTouch: true,
      isMobile: true,
    })
  ).open();
  const width = async () => (await page.locator('#page-1').boundingBox()).width;
  expect(await width()).toBeLessThan(390);
  await page.locator('#page-1').tap();
  await expect(page.getByLabel('Comment 1, on page 1')).toBeFocused();
  await page.getByLabel('Find text').fill('late payment');
  await expect(page.getByRole('banner')).toContainText(/1 of \d/);
  await page.getByText('True size').click();
  expect(await width()).toBe(8.5 * 96);
  test.skip(lacks('pdftotext'));
  const pdf = await page.pdf({ preferCSSPageSize: true });
  expect(String(execFileSync('pdfinfo', ['-'], { input: pdf }))).toContain('612 x 792');
  expect(pdfPages(pdf)).toHaveLength(await page.locator('.paper').count());
});

test('a project is saved with its data masked, and prints the same number of pages', async ({
  designer,
  page,
}) => {
  await designer.template('Statement');
  const masked = await designer.download(() => designer.menu('File', 'with the data masked'));
  await designer.drop(file('masked.pelform', masked));
  await expect(designer.record(2)).not.toContainText('Robin');
  await expect(page.getByLabel('Page count')).toHaveText('of 10');
  expect(String(masked)).not.toMatch(/Robin|5104420017/);
});

test('two reviewers at one browser each keep their own review', async ({
  designer,
  browser,
  page,
}) => {
  await designer.template('Letter');
  const own = await (await reviewer(browser, await reviewFile(designer))).open();
  await comment(own, [2, 2], 'Too small');
  const first = await send(own, 'Pat', 'It needs changes');
  await own.getByText('Start another person’s review').click();
  await expect(own.locator('.pin')).toHaveCount(0);
  const second = await send(own, 'Kim', 'I approve this form');
  await own.reload();
  await own.getByText('Go back to the review of Pat').click();
  await expect(own.getByLabel('It needs changes')).toBeChecked();
  await expect(own.getByRole('textbox', { name: 'Comment 1' })).toHaveValue('Too small');
  await designer.drop(first, second);
  await expect(page.getByRole('tabpanel')).toContainText(/Pat asked for changes.*Kim approved/);
});

test('versions are compared on the screen and on the command line', async ({ designer, page }) => {
  await designer.template('Statement');
  const folder = folderWith({ 'old.pelform': JSON.stringify(await designer.saved()) });
  await designer.menu('File', 'Versions');
  await designer.set({ 'Name this version': 'March' }, designer.dialog);
  await designer.button(/^Go back to March/).waitFor();
  await page.keyboard.press('Escape');
  await designer.part('Statement date').click();
  await designer.set({ X: '5.421 + 0.1' });
  await designer.menu('File', 'Versions');
  await expect(page.getByRole('list', { name: 'Changes' })).toContainText(
    'Statement date moved 0.10 in right',
  );
  await expect(page.getByLabel('Pages that differ')).toHaveText('Pages that differ: 1, 3, 7, 9.');
  await designer.dialog.getByText('Difference', { exact: true }).click();
  await expect(page.getByRole('img', { name: 'The difference' })).toHaveAttribute(
    'aria-busy',
    'false',
  );
  await page.keyboard.press('Escape');

  writeFileSync(join(folder, 'new.pelform'), JSON.stringify(await designer.saved()));
  expect(pelform(folder, 'diff', 'old.pelform', 'new.pelform')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Statement date moved 0.10 in right'),
  });
  expect(pelform(folder, 'diff', 'old.pelform', 'old.pelform')).toMatchObject({
    status: 0,
    stdout: '',
  });
  pelform(folder, 'compile', 'old.pelform', '-o', 'lib');
  expect(
    ['P1YM04', 'O1YM04B'].map(
      (name) => pelform(folder, 'diff', `lib/${name}`, 'new.pelform').status,
    ),
  ).toEqual([1, 0]);

  await designer.menu('File', 'Versions');
  await designer.button(/^Go back to March/).click();
  await expect(page.getByRole('list', { name: 'Changes' })).toHaveText('Nothing.');
});
