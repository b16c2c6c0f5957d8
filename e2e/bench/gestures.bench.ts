import { test, type Designer } from '../designer';
import { withDesigner } from './browser';
import { percentile, ROUNDS, tell } from './figures';
import { formOf } from './inputs';

const STEPS = 90;
const GESTURES = {
  async Drag(designer: Designer, [x, y]) {
    await designer.page.mouse.down();
    for (let step = 0; step <= STEPS; step++) {
      await designer.page.mouse.move(
        x + 60 * Math.sin((step * Math.PI) / STEPS),
        y + Math.min(step, STEPS - step) * 3,
      );
    }
    await designer.page.mouse.up();
  },
  async Pan({ page }: Designer) {
    for (let step = 0; step < STEPS; step++) await page.mouse.wheel(0, step < STEPS / 2 ? 3 : -3);
  },
  async Zoom({ page }: Designer) {
    await page.keyboard.down('Control');
    for (let step = 0; step < STEPS; step++) await page.mouse.wheel(0, step < STEPS / 2 ? -3 : 3);
    await page.keyboard.up('Control');
  },
};

async function frameTime(designer: Designer, gesture: (typeof GESTURES)['Drag']) {
  const { page } = designer;
  const at = await designer.screenPoint([2, 0.5]);
  await page.mouse.click(...at);
  await page.waitForTimeout(500);
  await page.evaluate(() => {
    const times = [];
    window.frameTimes = times;
    const tick = (time) =>
      window.frameTimes === times && requestAnimationFrame(tick) && times.push(time);
    requestAnimationFrame(tick);
  });
  await gesture(designer, at);
  const times = await page.evaluate(() => {
    const kept = window.frameTimes;
    window.frameTimes = undefined;
    return kept;
  });
  return percentile(
    times.slice(1).map((time, index) => time - times[index]),
    0.95,
  );
}

/** The frame time of each gesture, a round at a time. */
async function roundsWith(designer: Designer) {
  const rounds = [];
  while (rounds.length < ROUNDS) {
    const round = {};
    for (const [name, gesture] of Object.entries(GESTURES)) {
      round[name] = await frameTime(designer, gesture);
    }
    rounds.push(round);
  }
  return rounds;
}

test('2,000 elements', async ({ site }) => {
  const empty = await withDesigner(site, formOf(0), roundsWith);
  const full = await withDesigner(site, formOf(2000), roundsWith);
  for (const name of Object.keys(GESTURES)) {
    tell(
      `${name} with 2,000 elements: 95th-percentile frame, against an empty form's`,
      full.map((round, index) => round[name] / empty[index][name]),
      1.25,
    );
  }
});
