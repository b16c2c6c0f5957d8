import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { serveSite } from './site';

export type Inches = [x: number, y: number];
export const file = (name: string, content: string | Buffer) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});

/** Acts as a user does, with the mouse and the keys. Places on the sheet are in inches. */
export class Designer {
  readonly sheet: Locator;
  readonly properties: Locator;
  readonly dialog: Locator;

  constructor(readonly page: Page) {
    this.sheet = page.getByRole('application', { name: 'The sheet' });
    this.properties = page.getByRole('complementary', { name: 'Properties' });
    this.dialog = page.getByRole('dialog');
  }

  button = (name: string | RegExp, within: Locator | Page = this.page) =>
    within.getByRole('button', { name, exact: true });
  input = (label: string, within: Locator | Page = this.properties) =>
    within.getByLabel(label, { exact: true }).first();
  group = (name: string) => this.properties.getByRole('group', { name, exact: true });
  part = (name: string | RegExp) =>
    this.page
      .getByRole('navigation', { name: 'Parts of the design' })
      .getByRole('treeitem', { name, exact: true });
  list = () => this.page.getByRole('tree', { name: 'Elements' });
  elements = () => this.list().locator('[data-folder=false] .label');
  settled = () => expect(this.sheet).toHaveAttribute('aria-busy', 'false');

  async template(title: string) {
    await this.button(`${title} template`).click();
    await this.settled();
  }

  /** Opens a project as its file. */
  async open(project) {
    // The sheet of a project that is open already would pass for the new one.
    const [earlier] = await this.sheet.elementHandles();
    await this.drop(file('form.pelform', JSON.stringify(project)));
    await earlier?.waitForElementState('hidden');
    await this.settled();
  }

  async newForm(name = 'YM01', choices: Record<string, string> = {}) {
    await this.button('New blank form…').click();
    await this.input('Name', this.dialog).fill(name);
    for (const [label, choice] of Object.entries(choices)) {
      await this.choose(label, choice, this.dialog);
    }
    await this.button('Create').click();
    await this.settled();
  }

  async menu(...path: string[]) {
    await this.button(path[0], this.page.getByRole('banner')).click();
    for (const name of path.slice(1)) {
      await this.page.getByRole('menuitem', { name }).first().click();
    }
  }

  async mode(name: string) {
    await this.page.getByRole('radiogroup', { name: 'Mode' }).getByText(name).click();
  }

  async screenPoint([x, y]: Inches): Promise<Inches> {
    await this.settled();
    const [left, top, scale] = (await this.sheet.getAttribute('data-view')).split(' ').map(Number);
    const box = await this.sheet.boundingBox();
    return [box.x + left + x * 240 * scale, box.y + top + y * 240 * scale];
  }

  /** Scrolls a place of the sheet to the middle of the view. */
  async scrollTo(at: Inches) {
    const { x, y, width, height } = await this.sheet.boundingBox();
    const [, down] = await this.screenPoint(at);
    await this.page.mouse.move(x + width - 20, y + height / 2);
    await this.page.mouse.wheel(0, down - y - height / 2);
    await this.page.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
  }

  async holding(key: string, act: () => Promise<unknown>) {
    await this.page.keyboard.down(key);
    await act();
    await this.page.keyboard.up(key);
  }

  async click(at: Inches, options = {}) {
    await this.page.mouse.click(...(await this.screenPoint(at)), options);
  }

  async dragOnScreen(from: Inches, to: Inches, beforeRelease?: () => Promise<unknown>) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 5 });
    await beforeRelease?.();
    await this.page.mouse.up();
  }

  async drag(from: Inches, to: Inches, beforeRelease?: () => Promise<unknown>) {
    await this.dragOnScreen(
      await this.screenPoint(from),
      await this.screenPoint(to),
      beforeRelease,
    );
  }

  async draw(tool: string, from: Inches, to?: Inches) {
    await this.button(tool, this.page.getByRole('toolbar')).click();
    await (to ? this.drag(from, to) : this.click(from));
  }

  async write(at: Inches, words: string, to?: Inches) {
    await this.draw('Text', at, to);
    await expect(this.page.getByLabel('Text on the sheet')).toBeFocused();
    await this.page.keyboard.type(words);
    await this.page.keyboard.press('Escape');
  }

  async set(values: Record<string, string | number>, within: Locator | Page = this.properties) {
    for (const [label, value] of Object.entries(values)) {
      await this.input(label, within).fill(String(value));
      await this.input(label, within).press('Enter');
    }
  }

  async choose(label: string, choice: string, within: Locator | Page = this.properties) {
    await this.input(label, within).selectOption({ label: choice });
  }

  tick = (name: string, within: Locator | Page = this.properties) =>
    within.getByRole('checkbox', { name }).first().click();
  unfold = (title: string) => this.properties.getByText(title, { exact: true }).click();

  async shows(values: Record<string, string | number>) {
    for (const [label, value] of Object.entries(values)) {
      await expect(this.input(label)).toHaveValue(String(value));
    }
  }

  /** For what the mouse has set. The panels follow the sheet by a frame, so this waits for them. */
  async showsAbout(label: string, inches: number) {
    const shown = async () => Number(await this.input(label).inputValue());
    await expect.poll(shown).toBeCloseTo(inches, 1);
  }

  async pick(opening: () => Promise<unknown>, ...files) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), opening()]);
    await chooser.setFiles(files);
  }

  async loadData(content: string | Buffer, name = 'sample.txt') {
    await this.pick(() => this.menu('File', 'Load sample data'), file(name, content));
    await expect(this.input('Sample', this.page)).toContainText(name);
  }

  async drop(...files: ReturnType<typeof file>[]) {
    const dataTransfer = await this.page.evaluateHandle(
      (all) => {
        const transfer = new DataTransfer();
        for (const [name, base64] of all) {
          transfer.items.add(
            new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name),
          );
        }
        return transfer;
      },
      files.map(({ name, buffer }) => [name, buffer.toString('base64')]),
    );
    await this.page.getByRole('main').dispatchEvent('drop', { dataTransfer });
  }

  record = (number: number) =>
    this.page.getByRole('row', { name: `Record ${number}`, exact: true });

  async columnPoint(record: number, column: number): Promise<Inches> {
    const cell = this.record(record).getByRole('gridcell');
    await this.record(record).getByRole('rowheader').scrollIntoViewIfNeeded();
    const { x, y } = await cell.boundingBox();
    return [x + column * 8 - 4, y + 9];
  }

  async pickColumns(record: number, first: number, last: number) {
    await this.dragOnScreen(
      await this.columnPoint(record, first),
      await this.columnPoint(record, last),
    );
  }

  async mapColumns(record: number, first: number, last: number, to: Inches) {
    await this.pickColumns(record, first, last);
    await this.dragOnScreen(
      await this.columnPoint(record, first),
      await this.screenPoint(to),
      async () => this.page.mouse.move(...(await this.screenPoint(to))),
    );
    await this.shows({ 'First column': first, Columns: last - first + 1 });
  }

  kind = (name: string) =>
    this.button(name, this.page.getByRole('region', { name: 'Kinds of record' }));

  /** Drags a kind of record, or a field, from the data panel. */
  async place(name: string, to: Inches) {
    await this.kind(name).scrollIntoViewIfNeeded();
    const { x, y } = await this.kind(name).boundingBox();
    const point = await this.screenPoint(to);
    await this.dragOnScreen([x + 6, y + 6], point, () => this.page.mouse.move(...point));
    await expect(this.kind(name)).toHaveAttribute('data-placed', 'true');
  }

  async download(starting: () => Promise<unknown>): Promise<Buffer> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), starting()]);
    return readFileSync(await download.path());
  }

  async export(...names: string[]): Promise<Buffer[]> {
    await this.button('Export').click();
    await this.dialog.getByRole('region', { name: 'Proof' }).waitFor();
    for (const mask of await this.dialog.getByLabel('Mask the data').all()) await mask.uncheck();
    const files = [];
    for (const name of names) {
      files.push(await this.download(() => this.button(name, this.dialog).click()));
    }
    await this.button('Close', this.dialog).click();
    return files;
  }

  tab = (name: string) => this.page.getByRole('tab', { name }).click();
  notice = (words: string | RegExp) => this.page.locator('.notices > *').filter({ hasText: words });

  async saved() {
    return JSON.parse(String(await this.download(() => this.menu('File', 'Save as a file'))));
  }

  /** How much of a part of the sheet is dark on the screen, from 0 to 1. */
  async ink(from: Inches, to: Inches): Promise<number> {
    const [left, top] = await this.screenPoint(from);
    const [right, bottom] = await this.screenPoint(to);
    return this.sheet
      .locator('canvas')
      .first()
      .evaluate(
        (canvas: HTMLCanvasElement, [x, y, width, height]) => {
          const box = canvas.getBoundingClientRect();
          const { data } = canvas
            .getContext('2d')
            .getImageData(x - box.x, y - box.y, width, height);
          return (
            data.filter((value, index) => index % 4 === 1 && value < 200).length / (data.length / 4)
          );
        },
        [left, top, right - left, bottom - top],
      );
  }
}

export const test = base.extend<
  { designer: Designer; showsWholeSheet: boolean },
  { site: string; keptOffline: boolean }
>({
  /** A place on the sheet can then be clicked without scrolling to it. */
  showsWholeSheet: [true, { option: true }],
  keptOffline: [false, { option: true, scope: 'worker' }],
  site: [
    async ({ keptOffline }, use) => {
      const server = await serveSite({ keptOffline });
      await use(server.address);
      server.close();
    },
    { scope: 'worker' },
  ],
  /**
   * Every test also shows that the console stays clean and that nothing is asked of another site.
   */
  async designer({ page, site, showsWholeSheet }, use) {
    const complaints = [];
    page.on(
      'console',
      (message) =>
        ['error', 'warning'].includes(message.type()) &&
        !message.text().includes('willReadFrequently') &&
        complaints.push(message.text()),
    );
    page.on('pageerror', (error) => complaints.push(error.stack));
    page.on(
      'request',
      (request) =>
        /^http/.test(request.url()) &&
        !request.url().startsWith(site) &&
        complaints.push(request.url()),
    );
    if (showsWholeSheet) {
      await page.context().addInitScript(() => {
        try {
          localStorage['pelform-preferences'] ??= '{"state":{"fit":"sheet"},"version":0}';
        } catch {
          // Some tests forbid the storage.
        }
      });
    }
    await page.goto(site);
    await use(new Designer(page));
    expect(complaints).toEqual([]);
  },
});

export { expect };
