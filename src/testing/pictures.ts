import { decode } from 'fast-png';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { drawingToPng } from '../api/pictures';
import { folderWith } from './shared';

/** The lightness of each point. */
export function greysOf(png: Uint8Array) {
  const { width, height, data, channels } = decode(png);
  return {
    width,
    height,
    greys: Uint8Array.from(
      { length: width * height },
      (_, at) => data[at * channels + Number(channels > 2)],
    ),
  };
}

export const pictureOf = async (drawing, resolution = 240) =>
  greysOf(await drawingToPng(drawing, resolution));

/** How many points are clearly darker or lighter in one picture than in the other. */
export const differingPoints = (a, b) =>
  a.greys.filter((grey, at) => Math.abs(grey - b.greys[at]) > 96).length;

/** What a bar code reader that shares nothing with Pelform finds in a drawing. */
export const scan = (drawing, program = 'zbarimg', ...options: string[]) =>
  scanAt(480, drawing, program, ...options);

export async function scanAt(
  resolution: number,
  drawing,
  program: string,
  ...options: string[]
): Promise<string> {
  const picture = join(
    folderWith({ 'page.png': await drawingToPng(drawing, resolution) }),
    'page.png',
  );
  return spawnSync(program, [...options, picture], { encoding: 'utf8' }).stdout.trim();
}
