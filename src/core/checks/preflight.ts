import { isError, Report, type Diagnostic } from '../base/diagnostics';
import { atItsOrigin } from '../lowering/document/origins';
import type { Libraries } from '../pipeline/libraries';
import { Pager, Progress } from '../pipeline/pager';
import {
  buildProject,
  compiledOf,
  projectJob,
  recordsOfProject,
  type Build,
} from '../pipeline/pipeline';
import { drawSide } from '../print/draw/sides';
import { visitItems } from '../print/draw/visit';
import type { FormatSetting } from '../print/format/setting';
import type { Records } from '../print/records/records';
import { SheetEdges } from '../print/sheet-edges';
import { isExplicit } from '../print/sheets';
import { allOf, isDerived, locator } from '../project/entities';
import { entityLabel } from '../project/labels';
import type { Project } from '../project/model';
import type { Shop } from '../project/shop';
import { originsOf } from '../scene/targets';
import { withAcceptance } from './accepted';
import { checkOverlaps, checkSilencedFields } from './fields';
import { checkImages } from './images';
import { checkNames } from './names';
import { checkOverflow } from './overflow';
import { checkPlacedPages } from './placed-pages';
import { DataChecker } from './printed-data';
import { SideChecker } from './printed-side';
import { checkBorder, checkFeatures, checkRecordLengths } from './printer';
import {
  checkCopyGroupNames,
  checkMissing,
  checkReachable,
  checkSuppressions,
  checkUnused,
} from './references';
import { checkRotations } from './rotations';
import { Tally } from './tally';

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
  checkRecordLengths,
  checkNames,
];

/** A sample's records, and what is found wrong as they are read. */
export interface SampleData {
  records?: Records;
  reading: Tally;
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
  /** How many sides have been looked at. */
  progress = 0;
  private readonly tally = new Tally();
  /** The names of what the sample printed with. Data can call what the design never does. */
  private readonly used = new Set<string>();
  private pager?: Pager;
  private readonly steps = this.run();

  constructor(
    private readonly project: Project,
    private readonly libraries: Libraries,
    private readonly shop: Shop,
    private readonly data = openSample(project),
  ) {}

  async step(): Promise<void> {
    this.isComplete = (await this.steps.next()).done === true;
  }

  async finish(): Promise<Diagnostic[]> {
    while (!this.isComplete) await this.step();
    return this.findings;
  }

  get findings(): Diagnostic[] {
    const { project, pager, tally, data, used } = this;
    const locate = locator(project);
    const reportedMissing = tally.diagnostics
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
      return !located || !used.has(`${located.type} ${entityLabel(located)}`);
    }
    const withPage = (found: Diagnostic): Diagnostic => {
      const position = found.place.record && pager?.reaches(found.place.record - 1);
      if (typeof position !== 'number') return found;
      return { ...found, place: { ...found.place, page: position + 1 } };
    };
    return [
      ...tally.diagnostics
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
    const { records } = this.data;
    const canPrint = records && (compiledOf(build, 'pageDefinition') !== undefined || compiles);
    const job = canPrint ? tally.attempt(() => projectJob(build, records)) : undefined;
    if (job?.formatting) {
      this.pager = new Pager(job, new Progress(job, { keepsSides: false }));
      yield* this.checkSample(build, this.pager, job.formatting);
    }
    // Last, because the data too can call members from a library.
    checkImages(build, tally);
  }

  private async *checkSample(
    build: Build,
    pager: Pager,
    formatting: FormatSetting,
  ): AsyncGenerator<void> {
    const { tally, used } = this;
    const { project } = build;
    const sides = new SideChecker(build, tally);
    const data = new DataChecker(build, formatting, tally);
    const edges = new SheetEdges(project.paper, build.drawer.setting);
    const fired = new Set<string | undefined>();
    for (let side = pager.at(this.progress); side; side = pager.at(this.progress)) {
      // What the formatter finds comes before its page is known, so only drawing is given the page.
      tally.page = ++this.progress;
      const pages = side.pages.flatMap(({ page }) => page ?? []);
      const drawing = await tally.attemptAsync(() => drawSide(side, project.paper, build.drawer));
      if (drawing) sides.check(drawing, pages);
      checkPlacedPages(side, build, tally);
      // The edges of the sheet itself have finer checks above.
      if ((side.controls.nUp ?? 1) > 1 && !isExplicit(side.medium)) edges.check(side);
      visitItems(drawing?.items ?? [], (item) => {
        if (item.kind === 'group' && item.role && 'name' in item.role) {
          used.add(`${item.role.kind === 'overlay' ? 'overlay' : 'member'} ${item.role.name}`);
        }
      });
      used.add(`copyGroup ${side.medium.name}`);
      for (const page of pages) {
        data.checkPage(page, side);
        checkOverflow(page, build, tally);
        used.add(`pageFormat ${page.dataMap?.name ?? ''}`);
        for (const firing of page.firings ?? []) {
          fired.add(originsOf(build, firing)[firing.descriptor]?.element);
        }
      }
      tally.page = undefined;
      yield;
    }
    // A job that an error has stopped has lost all its later records, and that error says so.
    if (!pager.progress.hasFailed) data.finish();
    const conditions = allOf(project, 'condition')
      .filter(({ definition }) => definition === project.pageDefinitions[0])
      .map(({ entity }) => entity);
    const silent = conditions.filter(
      ({ name }) => !conditions.some((other) => other.name === name && fired.has(other.id)),
    );
    for (const { id, name } of silent.filter(
      (one, index) => silent.findIndex(({ name }) => name === one.name) === index,
    )) {
      tally.warn(
        'never-true',
        `Condition ${name} is true for no record of the sample.`,
        { element: id },
        { name },
      );
    }
  }
}
