import { expect, test, type Designer } from './designer';

const ppfaOf = async (designer: Designer) =>
  String((await designer.export('YM01.ppfa'))[0]).replace(/\s+/g, ' ');

async function withLine(designer: Designer) {
  await designer.newForm();
  await designer.loadData(' Salt  12\n Grit   7\n');
  await designer.mapColumns(1, 1, 4, [2, 3]);
  await designer.part('Page definition P1YM01').click();
}

test('a page definition becomes one for XML, with tags, an attribute and text that runs on', async ({
  designer,
}) => {
  await withLine(designer);
  await designer.choose('Records are placed', 'As XML (XLAYOUT)');
  await designer.part('Print line element1').click();
  await designer.set({ Element: '/order/item' });
  await designer.tick('Runs on from the text before');
  await designer.set({ 'After a gap of': 0.5 });
  await designer.choose('Prints as', 'Page header');
  await designer.tick('Adds to the one before');
  await expect(designer.part('Print line order/item')).toBeVisible();
  await designer.part('Field Columns 1–4').click();
  await designer.choose('Of the element', 'An attribute (ATTR)');
  await designer.set({ Attribute: 'code' });
  await designer.loadData('<order><item code="SALT"/></order>', 'order.xml');
  const ppfa = await ppfaOf(designer);
  expect(ppfa).toMatch(/UDTYPE UTF8;.* DOFONT /);
  expect(ppfa).toContain(
    "XLAYOUT QTAG 'order', 'item' PAGEHEADER CONTINUE POSITION RELATIVE 0.5 IN",
  );
  expect(ppfa).toContain("FIELD ATTR 'code'");
});

test('double-byte fonts, objects and colour resources are declared, used and renamed', async ({
  designer,
}) => {
  await withLine(designer);
  await designer.button('Add font').click();
  await designer.group('Font 2').getByRole('checkbox', { name: 'DBCS' }).check();
  await designer.unfold('Colour management');
  await designer.button('Add colour resource').click();
  await designer.set({ 'Its full name': 'PRESS001HT001.000' });
  await designer.unfold('Objects');
  await designer.button('Add object').click();
  await designer.choose('Kind', 'Image (IOCA)');
  await designer.unfold('More about the object');
  await designer.tick('OBKEEP');
  await designer.tick('PRERIP');
  await designer.part('Page format YM01').click();
  await designer.tick('SOSIFONTS');
  await designer.unfold('Colour management');
  await designer.choose('Images', 'Vivid (SATURATION)');
  await designer.button('Add resource in use').click();
  await designer.part('Page definition P1YM01').click();
  await designer.set({ 'Local name': 'KANJI' }, designer.group('Font 2'));
  await designer.set({ 'Local name': 'PRESS' }, designer.group('Colour resource 1'));
  // The object that is preloaded is in no library here.
  await designer.tab('Problems');
  await designer.button('The host has it').click();
  const ppfa = await ppfaOf(designer);
  expect(ppfa).toMatch(/FONT KANJI \w+ DBCS;.* OBKEEP PRELOAD PRERIP .*SOSIFONTS \w+, KANJI/);
  expect(ppfa).toContain('RENDER IOCA SATURATION; CMR PRESS AUDIT;');
});

test('a form definition names its paper, a preprinted form and what stops the printer', async ({
  designer,
}) => {
  await designer.newForm();
  await designer.part('Form definition F1YM01').click();
  await designer.unfold('If the printer cannot do as asked');
  await designer.choose('No such colour', 'Go on, and report it');
  await designer.unfold('Printer');
  await designer.set({ 'Printer setups': '7 8' });
  await designer.part('Copy group YM01').click();
  await designer.unfold('Printer');
  await designer.set({ 'Paper by name': 'Blue A4' });
  await designer.unfold('Copies (SUBGROUP)');
  await designer.group('Front overlay 1').getByRole('checkbox', { name: 'PFO' }).check();
  const ppfa = await ppfaOf(designer);
  for (const words of [
    'COLORVALUERR CONTINUE REPORT VFYSETUPD 7 8',
    "MEDIANAME 'Blue A4'",
    'OVERLAY YM01F PFO',
  ]) {
    expect(ppfa).toContain(words);
  }
});

test('a landscape job on wide forms shows upside down until it is fixed', async ({
  designer,
  page,
}) => {
  await designer.newForm();
  await designer.loadData(' Salt  12\n Grit   7\n');
  await designer.mapColumns(1, 1, 4, [2, 3]);
  await designer.part('Page format YM01').click();
  await designer.choose('Direction', 'Down');
  await designer.click([6, 5]);
  await designer.choose('Feeds', 'Continuous forms, wide');
  await designer.mode('Preview');
  await expect(page.locator('figcaption').first()).toContainText('comes out upside down');
  await designer.tab('Problems');
  await designer.button('Use PRESENT LANDSCAPE DIRECTION DOWN').click();
  await expect(page.locator('figcaption').first()).not.toContainText('upside down');
});
