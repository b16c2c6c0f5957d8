import { formOf } from './bench/inputs';
import { expect, file, test, type Designer, type Inches } from './designer';

/** Whether any layer of the canvas is black at a place, once the next frame has been drawn. */
async function isBlack(designer: Designer, at: Inches): Promise<boolean> {
  return designer.sheet.evaluate(
    async (sheet, [x, y]) => {
      await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
      return [...sheet.querySelectorAll('canvas')].some((canvas) => {
        const box = canvas.getBoundingClientRect();
        const { data } = canvas.getContext('2d').getImageData(x - box.x, y - box.y, 1, 1);
        return Math.max(data[0], data[1], data[2]) < 30 && data[3] === 255;
      });
    },
    await designer.screenPoint(at),
  );
}

test('on a crowded sheet the part itself follows the pointer', async ({ designer, page }) => {
  const moveTo = async (at: Inches) => page.mouse.move(...(await designer.screenPoint(at)));
  const blackAt = async (...places: Inches[]) =>
    Promise.all(places.map((at) => isBlack(designer, at)));
  const home: Inches = [1.5, 0.5];
  const near: Inches = [1.5, 6];
  const far: Inches = [6, 9];
  await designer.drop(file('a.pelform', formOf(700)));
  await designer.settled();

  await moveTo(home);
  await page.mouse.down();
  await moveTo(near);
  await expect.poll(() => blackAt(home, near)).toEqual([false, true]);
  await moveTo(far);
  expect(await blackAt(near, far)).toEqual([false, true]);
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect.poll(() => blackAt(home, far)).toEqual([true, false]);

  await designer.drag(home, far);
  await designer.settled();
  expect(await blackAt(home, far)).toEqual([false, true]);
  await page.keyboard.press('Control+z');
  await expect.poll(() => blackAt(home, far)).toEqual([true, false]);
});
