import { collect } from '../../core/base/bytes';
import { Report } from '../../core/base/diagnostics';
import {
  designChecksum,
  packageFiles,
  zipOf,
  type PackageOptions,
} from '../../core/delivery/package';
import type { InputFile } from '../../core/importers/file-kinds';
import { writeAfp } from '../../core/output/write-afp';
import { proofOf } from '../../core/pipeline/pipeline';
import { drawSide } from '../../core/print/draw/sides';
import { hasText, type PlacedEntry } from '../../core/print/index/entries';
import { entriesOfJob } from '../../core/print/job';
import type { Project, Version } from '../../core/project/model';
import { comparePages, type PageComparison } from '../../core/review/compare';
import { sampleShown } from '../../core/review/mask-pages';
import type { ReviewOptions } from '../../core/review/review-file';
import { stateOf } from '../../core/review/versions';
import { findText } from '../../core/scene/item-bounds';
import { workerState } from './worker-state';

/** Tells how many pages are done, lets other work in, and throws if the task has been cancelled. */
export type Pause = (pages: number) => Promise<void> | undefined;

async function* pausing(
  pieces: AsyncIterable<Uint8Array>,
  pause: Pause,
): AsyncGenerator<Uint8Array> {
  let count = 0;
  for await (const piece of pieces) {
    yield piece;
    await pause(++count);
  }
}

/** Work that may go through every page of the sample. */
export const tasks = {
  async proof(pause: Pause, kind: 'pdf' | 'afp', isMasked: boolean): Promise<InputFile> {
    const { build, job } = await sampleShown(await workerState.build(), isMasked);
    return {
      name: `${build.project.name}.${kind}`,
      bytes: await collect(pausing(kind === 'afp' ? writeAfp(job) : proofOf(build, job), pause)),
    };
  },

  async package(pause: Pause, options: PackageOptions, isMasked: boolean): Promise<InputFile> {
    const { build, job } = await sampleShown(await workerState.build(), isMasked);
    const { shop } = workerState;
    const proof = { bytes: await collect(pausing(proofOf(build, job), pause)), isMasked };
    return {
      name: `${build.project.name}.zip`,
      bytes: zipOf(packageFiles(build, proof, options, shop, new Report())),
    };
  },

  async review(pause: Pause, options: ReviewOptions): Promise<InputFile & { checksum: string }> {
    const [build, { reviewFile }, assets] = await Promise.all([
      workerState.build(),
      import('../../core/review/review-file'),
      import('virtual:review-page'),
    ]);
    const bytes = new TextEncoder().encode(await reviewFile(build, options, assets.default, pause));
    return { name: `${build.project.name} review.html`, bytes, checksum: designChecksum(build) };
  },

  async maskedProject(): Promise<Project> {
    const { maskedProject } = await import('../../core/review/mask-project');
    return maskedProject(await workerState.build());
  },

  async differingPages(
    pause: Pause,
    old: Version['state'],
    fresh: Version['state'],
  ): Promise<PageComparison> {
    return comparePages(
      await workerState.build(stateOf(old)),
      await workerState.build(stateOf(fresh)),
      pause,
    );
  },

  /**
   * The next record that holds a text, in any letter case, going round from the end to the start.
   */
  async findRecord(pause: Pause, text: string, after: number): Promise<number | undefined> {
    const { records } = workerState.data;
    const wanted = text.toLowerCase();
    for (
      let step = 1, record = after + 1;
      records && (step <= records.count || !records.isComplete);
      step++, record++
    ) {
      if (!records.has(record)) record = 0;
      if (records.textAt(record).toLowerCase().includes(wanted)) return record;
      if (step % 500 === 0) await pause(0);
    }
    return undefined;
  },

  /** The first documents whose index tags hold a text. */
  async findDocuments(pause: Pause, text: string, most: number): Promise<PlacedEntry[]> {
    const { pager } = (await workerState.previews).printed;
    const found: PlacedEntry[] = [];
    let position = 0;
    for (const entries of entriesOfJob(pager.job)) {
      for (const entry of entries) if (hasText(entry, text)) found.push({ ...entry, position });
      if (found.length >= most) break;
      await pause(++position);
    }
    return found.slice(0, most);
  },

  /** The next side that prints a text, going round from the end to the start. */
  async findSide(pause: Pause, text: string, after: number): Promise<number | undefined> {
    const { pager } = (await workerState.previews).printed;
    const build = await workerState.build();
    for (
      let step = 1, position = after + 1;
      step <= pager.count || !pager.isComplete;
      step++, position++
    ) {
      if (!pager.at(position)) position = 0;
      const side = pager.at(position);
      if (side && findText(await drawSide(side, build.project.paper, build.drawer), text).length) {
        return position;
      }
      await pause(step);
    }
    return undefined;
  },
};

export type Tasks = typeof tasks;
