import { isError, Report, type Diagnostic } from '../base/diagnostics';
import { atItsOrigin } from '../lowering/document/origins';
import type { Libraries } from '../pipeline/libraries';
import { buildProject, compiledOf, recordsOfProject, type Build } from '../pipeline/pipeline';
import type { Records } from '../print/records/records';
import { isDerived, locator } from '../project/entities';
import { entityLabel } from '../project/labels';
import type { Project } from '../project/model';
import type { Shop } from '../project/shop';
import { withAcceptance } from './accepted';
import { checkContinuousForms } from './continuous-forms';
import { checkOverlaps, checkSilencedFields } from './fields';
import { checkImages } from './images';
import { checkNames } from './names';
import { checkBorder, checkFeatures, checkRecordLengths } from './printer';
import {
  checkCopyGroupNames,
  checkMissing,
  checkReachable,
  checkSuppressions,
  checkUnused,
} from './references';
import { checkRotations } from './rotations';
import { SampleCheck } from './sample-check';
import { Tally } from './tally';
import { Trial } from './trial';

const DESIGN_RULES: ((build: Build, report: Report, shop: Shop) => unknown)[] = [
  checkMissing,
  checkUnused,
  checkCopyGroupNames,
  checkReachable,
  checkBorder,
  checkOverlaps,
  checkSilencedFields,
  checkSuppressions,
  checkRotations,
  checkFeatures,
  checkContinuousForms,
  checkRecordLengths,
  checkNames,
];

/** A sample's records, and what is found wrong as they are read. */
export interface SampleData {
  records?: Records;
  reading: Tally;
  /** The latest check of its pages, which the preflight of an edited design may take over. */
  lastCheck?: SampleCheck;
}

export function openSample(project: Project): SampleData {
  const reading = new Tally();
  return {
    reading,
    records: reading.attempt(() => recordsOfProject(project, reading), {
      file: project.samples[0]?.name,
    }),
  };
}

/**
 * Checks a design, and then every page of its sample, in small steps so that other work can come
 * between.
 */
export class Preflight {
  isComplete = false;
  private readonly tally = new Tally();
  private sample?: SampleCheck;
  private readonly steps = this.run();

  constructor(
    private readonly project: Project,
    private readonly libraries: Libraries,
    private readonly shop: Shop,
    private readonly data = openSample(project),
  ) {}

  /** How many sides have been looked at. */
  get progress(): number {
    return this.sample?.progress ?? 0;
  }

  async step(): Promise<void> {
    this.isComplete = (await this.steps.next()).done === true;
  }

  async finish(): Promise<Diagnostic[]> {
    while (!this.isComplete) await this.step();
    return this.findings;
  }

  get findings(): Diagnostic[] {
    const { project, sample, tally, data } = this;
    // What was found in the design is not news on a page.
    const told = new Set(tally.diagnostics.map(({ message }) => message));
    const news = sample?.trial.findings.filter(({ message }) => !told.has(message)) ?? [];
    const diagnostics = [...tally.diagnostics, ...news];
    const locate = locator(project);
    const reportedMissing = diagnostics
      .filter(({ code, fix }) => code === 'missing-resource' && fix)
      .map(({ values }) => values?.name);
    const knownMissing = new Set([...project.onHost, ...reportedMissing]);
    function stands({ code, place, values, fix }: Diagnostic): boolean {
      // Drawing stumbles on what the design's own rule has said, and on what the host is known to
      // have.
      if (code === 'missing-resource' && !fix && values) return !knownMissing.has(values.name);
      // The user neither named these parts nor asked for them one by one.
      if (isDerived(place.element) && (code === 'naming' || code === 'never-true')) return false;
      if (code !== 'unused-resource' && code !== 'unreachable') return true;
      const located = locate(place.element);
      return !located || !sample?.trial.used.has(`${located.type} ${entityLabel(located)}`);
    }
    const withPage = (found: Diagnostic): Diagnostic => {
      const position = found.place.record && sample?.pager.reaches(found.place.record - 1);
      if (typeof position !== 'number') return found;
      return { ...found, place: { ...found.place, page: position + 1 } };
    };
    return [
      ...diagnostics
        .filter(stands)
        .map(atItsOrigin)
        .map((found) => (found.place.page ? found : withPage(found))),
      ...data.reading.diagnostics.map(withPage),
    ].map((found) => withAcceptance(found, project.accepted));
  }

  private async *run(): AsyncGenerator<void> {
    const { tally } = this;
    const build = await buildProject(this.project, tally, this.libraries);
    const compiles = !tally.diagnostics.some(isError);
    for (const rule of DESIGN_RULES) {
      yield;
      await tally.attemptAsync(async () => {
        await rule(build, tally, this.shop);
      });
    }
    checkImages(build, tally);
    const { records } = this.data;
    const canPrint = compiledOf(build, 'pageDefinition') !== undefined || compiles;
    if (records && canPrint) yield* this.checkSample(records);
  }

  private async *checkSample(records: Records): AsyncGenerator<void> {
    const { data } = this;
    const open = (): Promise<Trial> => Trial.open(this.project, this.libraries, records);
    // One that was cut short goes on if it holds so far, and is asked again at its end.
    const last = data.lastCheck;
    while (last?.isWorthAsking && (yield* last.holdsFor(await open()))) {
      this.sample = last;
      if (last.isComplete) return;
      yield* last.rest();
    }
    const trial = await open();
    const { job } = trial;
    if (!job?.formatting) {
      this.sample = undefined;
      for (const finding of trial.findings) this.tally.add(finding);
      return;
    }
    const check = new SampleCheck(trial, job, job.formatting);
    this.sample = check;
    data.lastCheck = check;
    yield* check.rest();
  }
}
