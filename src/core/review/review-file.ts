import { unique } from '../base/collections';
import type { Rect } from '../base/geometry';
import { designChecksum } from '../delivery/package';
import { SvgPainter } from '../output/svg';
import { Pager, Progress } from '../pipeline/pager';
import { type Build } from '../pipeline/pipeline';
import { visitItems } from '../print/draw/visit';
import type { Version } from '../project/model';
import { inkOf, WORDS } from '../scene/printed-text';
import { sceneOf, type Scene } from '../scene/scene';
import { changesBetween } from './changes';
import { occursIn, withoutLabels } from './data-labels';
import { sampleShown } from './mask-pages';
import { pickSheets } from './pick-pages';
import type { Area, ReviewPage } from './review-data';
import { reviewHtml, type PageAssets, type ShownSheet } from './review-html';
import { lastSent } from './versions';

export interface ReviewOptions {
  isMasked: boolean;
  /** Pages to show besides those that are picked, counted from 1. */
  added: readonly number[];
  /** The design to list the changes since. By default, the last that was sent. */
  since?: Version['state'];
}

const areaOf = ({ x, y, width, height }: Rect): Area =>
  [x, y, width, height].map(Math.round) as Area;

function pageOf({ drawing, targets }: Scene, number: number): ReviewPage {
  const words: ReviewPage['words'] = [];
  visitItems(drawing.items, (item, frame) => {
    if (item.kind === 'text') {
      for (const word of inkOf(item, frame, WORDS)) words.push([word.text, ...areaOf(word)]);
    }
  });
  const parts = targets
    .filter(({ rect }) => rect.width > 0)
    .map(({ id, rect }): ReviewPage['parts'][number] => [id, ...areaOf(rect)]);
  return { number, width: drawing.width, height: drawing.height, words, parts };
}

/** One HTML file that needs nothing else. `pause` is called between pages of the sample. */
export async function reviewFile(
  real: Build,
  options: ReviewOptions,
  assets: PageAssets,
  pause: (sides: number) => unknown,
): Promise<string> {
  const { build, job } = await sampleShown(real, options.isMasked);
  const project = build.original;
  const isData = options.isMasked ? occursIn(job.formatting?.records) : () => false;
  const { picks, sides } = await pickSheets(
    job,
    { ...build, project: withoutLabels(build.project, isData) },
    options.added.map((page) => page - 1),
    pause,
  );
  const pager = new Pager(job, new Progress(job, { keepsSides: false }));
  const painter = new SvgPainter();
  const shown = (scene: Scene, number: number): ShownSheet['sides'][number] => ({
    page: pageOf(scene, number),
    side: scene.facts?.side ?? 'front',
    svg: painter.paint(scene.drawing.items),
  });
  const sheets: ShownSheet[] = [];
  for (const { sides: positions, reasons } of picks) {
    sheets.push({ reasons, sides: [] });
    for (const position of positions) {
      while (pager.count < position) if (pager.at(pager.count)) await pause(sides);
      sheets.at(-1)?.sides.push(shown(await sceneOf({ position }, pager, build), position + 1));
    }
  }
  for (const [index, { id }] of sheets.length ? [] : project.overlays.entries()) {
    sheets.push({
      reasons: ['It shows the form with no data on it.'],
      sides: [shown(await sceneOf({ position: 0, focus: id }, pager, build), index + 1)],
    });
  }
  const checksum = designChecksum(build);
  const since = options.since ?? lastSent(project, checksum)?.state;
  const changed =
    since && changesBetween(withoutLabels(since, isData), withoutLabels(project, isData));
  const changes = changed && unique(changed.flatMap(({ plain }) => plain ?? []));
  return reviewHtml(
    {
      project,
      checksum,
      sheets,
      sides,
      changes,
      isMasked: options.isMasked,
      shared: await painter.shared(),
    },
    assets,
  );
}
