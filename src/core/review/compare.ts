import { sha256 } from '@noble/hashes/sha2.js';
import type { Member } from '../afp/members';
import { toHex } from '../base/bytes';
import { cached } from '../base/collections';
import { Report } from '../base/diagnostics';
import { applyFrame, frameRect, IDENTITY, nestFrames, type Frame } from '../base/geometry';
import { importFiles } from '../importers/import-files';
import { deliveredMembers } from '../pipeline/deliverables';
import { NO_LIBRARIES, openMembers, type Libraries } from '../pipeline/libraries';
import {
  buildProject,
  projectJob,
  proofDrawings,
  recordsOfProject,
  type Build,
} from '../pipeline/pipeline';
import { rasterOf, type Drawing, type Item } from '../print/display-list';
import { emptyDesign } from '../project/defaults';
import { mergeDesign } from '../project/merge';
import type { Project } from '../project/model';

/**
 * The project with these compiled members in place of its design. Both sides of a comparison go
 * this way, so that like meets like.
 */
export async function decompiledInto(
  project: Project,
  members: readonly Member[],
  libraries: Libraries,
  report: Report,
): Promise<Project> {
  const { fonts } = (await openMembers(project, libraries, report)).setting;
  const design = await importFiles(members, {
    codePage: project.codePage,
    places: new Map(),
    report,
    fontsWith: () => Promise.resolve(fonts),
  });
  return {
    ...project,
    ...mergeDesign(emptyDesign(), design),
    document: undefined,
    labels: undefined,
  };
}

export const compiledMembersOf = async (
  project: Project,
  libraries = NO_LIBRARIES,
  report = new Report(),
): Promise<Member[]> => deliveredMembers(await buildProject(project, report, libraries));

const digests = new WeakMap<object, Map<string, string>>();
const digest = (bytes: Uint8Array): string => toHex(sha256(bytes));
function remembered(key: object, variant: string, make: () => string): string {
  return cached(
    cached(digests, key, () => new Map<string, string>()),
    variant,
    make,
  );
}

/** Equal for items that print the same, in whatever order they come. */
function inkOf(items: readonly Item[], frame: Frame): string[] {
  return items.flatMap((item): string | string[] => {
    if (item.kind === 'group') {
      const inner = nestFrames(frame, item.frame);
      const whole = (): string =>
        digest(new TextEncoder().encode(inkOf(item.items, inner).sort().join('\n')));
      if (!item.shared) return inkOf(item.items, inner);
      return remembered(item.items, Object.values(inner).join(), whole);
    }
    if (item.kind === 'rects') {
      return item.rects.map((rect) => JSON.stringify([frameRect(frame, rect), item.color]));
    }
    if (item.kind === 'path') return JSON.stringify([frame, item]);
    if (item.kind === 'text') {
      const { size, stretch } = item.font;
      return JSON.stringify([
        applyFrame(frame, item),
        frame.turn + item.turn,
        item.text.trimEnd(),
        size,
        stretch,
        'face' in item.font && item.font.face,
        item.color,
      ]);
    }
    const raster = rasterOf(item);
    return JSON.stringify([
      frameRect(frame, item),
      frame.turn,
      item.color,
      remembered(raster, '', () => digest('ink' in raster ? raster.ink : raster.rgba)),
    ]);
  });
}

function printOf(drawing: Drawing | undefined): string {
  if (!drawing) return '';
  return JSON.stringify([
    drawing.width,
    drawing.height,
    drawing.handling,
    inkOf(drawing.items, IDENTITY).sort(),
  ]);
}

export function drawingsOf(
  build: Build,
  wanted?: Parameters<typeof proofDrawings>[2],
): AsyncGenerator<Drawing, void> {
  return proofDrawings(
    build,
    projectJob(build, recordsOfProject(build.project, new Report())),
    wanted,
  );
}

export interface PageComparison {
  /** Counted from 1. */
  differing: number[];
  counts: [old: number, fresh: number];
}

/** Prints the sample with both designs. `pause` is called between pages. */
export async function comparePages(
  old: Build,
  fresh: Build,
  pause: (pages: number) => unknown,
): Promise<PageComparison> {
  const before = drawingsOf(old);
  const after = drawingsOf(fresh);
  const result: PageComparison = { differing: [], counts: [0, 0] };
  for (let number = 1; ; number++) {
    const pair = [
      (await before.next()).value ?? undefined,
      (await after.next()).value ?? undefined,
    ] as const;
    if (!pair[0] && !pair[1]) return result;
    for (const side of [0, 1] as const) if (pair[side]) result.counts[side] = number;
    if (printOf(pair[0]) !== printOf(pair[1])) result.differing.push(number);
    await pause(number);
  }
}

/** Such as 1–3, 7. */
export function pageRanges(pages: readonly number[]): string {
  const starts = pages.flatMap((page, index) => (pages[index - 1] === page - 1 ? [] : index));
  return starts
    .map((start, index) =>
      [...new Set([pages[start], pages[(starts[index + 1] ?? pages.length) - 1]])].join('–'),
    )
    .join(', ');
}
