import { cached, fingerprint } from '../base/collections';
import { Pager, Progress } from '../pipeline/pager';
import { rebinding } from '../pipeline/pagination';
import type { FormatSetting } from '../print/format/setting';
import type { Job } from '../print/job';
import type { SheetSide } from '../print/sheets';
import { allOf } from '../project/entities';
import type { Project } from '../project/model';
import { originsOf } from '../scene/targets';
import { checkImages } from './images';
import { checkOverflow } from './overflow';
import { checkPlacedPages } from './placed-pages';
import { PlainSides } from './plain-sides';
import { DataChecker } from './printed-data';
import { SideChecker } from './printed-side';
import { sampleKeyOf } from './sample-key';
import type { SideText } from './side-text';
import type { Tally } from './tally';
import { Tracks } from './tracks';
import { isPartitioned, type Trial } from './trial';

/** Each keeps its rows in memory. */
const MOST_WITNESSES = 500;

/**
 * Checks every page of a sample, a side at a time. It keeps as witnesses the few sides that were
 * the first to show something, and from those it can tell that an edit leaves its findings true.
 */
export class SampleCheck {
  isComplete = false;
  /** How many sides have been looked at. */
  progress = 0;
  readonly pager: Pager;
  private readonly sides: SideChecker;
  private readonly plainSides: PlainSides;
  /** By the key of their surroundings. */
  private readonly tracks = new Map<string, Tracks>();
  private readonly witnesses = new Map<number, SheetSide>();
  /** Whether all that a move of text can change is told by its tracks. */
  private textMayMove = true;
  private own?: { progress: number; testimony: string };
  private readonly steps = this.run();

  constructor(
    readonly trial: Trial,
    job: Job,
    private readonly formatting: FormatSetting,
  ) {
    this.pager = new Pager(job, new Progress(job, { keepsSides: false }));
    this.sides = new SideChecker(trial.tally);
    this.plainSides = new PlainSides(formatting);
  }

  /** Whether asking it is much less work than checking again. Only then may it be asked. */
  get isWorthAsking(): boolean {
    const { size } = this.witnesses;
    // A page that came composed is bound to the design that it was first printed with.
    const hasComposed = [...this.witnesses.values()].some(({ pages }) =>
      pages.some(({ page }) => page && !page.dataMap),
    );
    return !hasComposed && size <= MOST_WITNESSES && 3 * size < this.progress;
  }

  /** Goes on from where it was left, and pauses after each side. */
  async *rest(): AsyncGenerator<void> {
    while (!(await this.steps.next()).done) yield;
    this.isComplete = true;
  }

  /** Whether another design would have given the same findings so far. It uses the trial up. */
  async *holdsFor(other: Trial): AsyncGenerator<void, boolean> {
    const { trial, formatting, textMayMove, progress } = this;
    const otherFormatting = other.job?.formatting;
    const isAlike =
      otherFormatting &&
      other.records === trial.records &&
      other.build.setting.fontsKey === trial.build.setting.fontsKey &&
      sampleKeyOf(other.build, otherFormatting, textMayMove) ===
        sampleKeyOf(trial.build, formatting, textMayMove);
    if (!isAlike) return false;
    if (this.own?.progress !== progress) {
      yield;
      this.own = { progress, testimony: yield* this.testimonyOf(await trial.again()) };
    }
    return this.own.testimony === (yield* this.testimonyOf(other));
  }

  /** All that the witnesses show when a design prints them. */
  private async *testimonyOf(trial: Trial): AsyncGenerator<void, string> {
    const rebind = rebinding(this.formatting, trial.job?.formatting ?? this.formatting);
    const sides = new Map<number, SideText>();
    for (const [position, side] of this.witnesses) {
      yield;
      trial.tally.page = position + 1;
      const text = await trial.draw(rebind(side));
      if (text) sides.set(position, text);
    }
    return fingerprint([
      trial.tally.diagnostics,
      [...trial.used],
      trial.build.drawer.setting.library.found.map(({ name }) => name),
      [...sides.values()].map(({ around }) => around.key),
      [...this.tracks.values()].map((tracks) => tracks.hazardsIn(sides)),
    ]);
  }

  private async *run(): AsyncGenerator<void> {
    const { pager, trial } = this;
    const { build, tally, used } = trial;
    const data = new DataChecker(build, this.formatting, tally);
    const fired = new Set<string | undefined>();
    for (let side = pager.at(0); side; side = pager.at(this.progress)) {
      // What the formatter finds comes before its page is known, so only drawing is given the page.
      tally.page = this.progress + 1;
      const isKnown = this.plainSides.isKnown(side);
      if (!isKnown) await this.checkSide(side, this.progress);
      used.add(`copyGroup ${side.medium.name}`);
      for (const page of side.pages.flatMap((placed) => placed.page ?? [])) {
        data.checkPage(page, side, isKnown);
        checkOverflow(page, build, tally);
        used.add(`pageFormat ${page.dataMap?.name ?? ''}`);
        for (const firing of page.firings ?? []) {
          fired.add(originsOf(build, firing)[firing.descriptor]?.element);
        }
        if (page.rows.some(({ field }) => field)) this.textMayMove = false;
      }
      tally.page = undefined;
      this.progress++;
      yield;
    }
    // A job that an error has stopped has lost all its later records, and that error says so.
    if (!pager.progress.hasFailed) data.finish();
    checkFired(build.project, fired, tally);
    // Last, because the data too can call members from a library.
    checkImages(build, tally);
  }

  private async checkSide(side: SheetSide, position: number): Promise<void> {
    const { trial, witnesses } = this;
    const { tally } = trial;
    const { heard } = tally;
    const known = tally.diagnostics.length;
    const text = await trial.draw(side);
    let isWitness = tally.diagnostics.length > known;
    if (text) {
      isWitness ||= !this.tracks.has(text.around.key);
      const tracks = cached(this.tracks, text.around.key, () => new Tracks()).take(text, position);
      isWitness ||= tracks.some((track) => track.position === position);
      if (tally.heard === heard) this.plainSides.learn(side, text.texts, tracks);
      this.sides.check(text, tracks);
    }
    if (isWitness && witnesses.size <= MOST_WITNESSES) witnesses.set(position, side);
    if (isPartitioned(side)) this.textMayMove = false;
    checkPlacedPages(side, trial.build, tally);
  }
}

function checkFired(project: Project, fired: Set<string | undefined>, tally: Tally): void {
  const conditions = allOf(project, 'condition')
    .filter(({ definition }) => definition === project.pageDefinitions[0])
    .map(({ entity }) => entity);
  const told = new Set(conditions.filter(({ id }) => fired.has(id)).map(({ name }) => name));
  for (const { id, name } of conditions) {
    if (told.has(name)) continue;
    told.add(name);
    const message = `Condition ${name} is true for no record of the sample.`;
    tally.warn('never-true', message, { element: id }, { name });
  }
}
