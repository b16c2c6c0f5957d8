import type { Diagnostic } from '../base/diagnostics';
import type { Libraries } from '../pipeline/libraries';
import { buildProject, projectJob, type Build } from '../pipeline/pipeline';
import type { Item } from '../print/display-list';
import { drawSide } from '../print/draw/sides';
import type { Job } from '../print/job';
import type { Records } from '../print/records/records';
import { SheetEdges } from '../print/sheet-edges';
import { isExplicit, type SheetSide } from '../print/sheets';
import type { Project } from '../project/model';
import { SideReader, type SideText } from './side-text';
import { Tally } from './tally';

/** A design that is ready to print the sample, with a tally of its own. */
export class Trial {
  /** The names of what it has printed with. Data can call what the design never does. */
  readonly used = new Set<string>();
  readonly job?: Job;
  private readonly reader: SideReader;
  private readonly edges: SheetEdges;
  private readonly overlays = new WeakSet<Item[]>();
  private readonly ofBuilding: number;

  private constructor(
    readonly build: Build,
    readonly records: Records,
    readonly tally: Tally,
  ) {
    this.ofBuilding = tally.diagnostics.length;
    this.job = tally.attempt(() => projectJob(build, records));
    this.reader = new SideReader(build);
    this.edges = new SheetEdges(build.project.paper, build.drawer.setting);
  }

  static async open(project: Project, libraries: Libraries, records: Records): Promise<Trial> {
    const tally = new Tally();
    return new Trial(await buildProject(project, tally, libraries), records, tally);
  }

  /** What printing has found, as against building. */
  get findings(): Diagnostic[] {
    return this.tally.diagnostics.slice(this.ofBuilding);
  }

  /** The same design, with nothing drawn yet. */
  again(): Promise<Trial> {
    return Trial.open(this.build.original, this.build.libraries, this.records);
  }

  async draw(side: SheetSide): Promise<SideText | undefined> {
    const { build, tally } = this;
    const drawing = await tally.attemptAsync(() =>
      drawSide(side, build.project.paper, build.drawer),
    );
    // The edges of the sheet itself have finer checks.
    if (isPartitioned(side)) this.edges.check(side);
    this.noteUses(drawing?.items ?? []);
    return drawing && this.reader.read(drawing, side);
  }

  private noteUses(items: readonly Item[]): void {
    for (const item of items) {
      if (item.kind !== 'group') continue;
      if (item.role && 'name' in item.role) {
        this.used.add(`${item.role.kind === 'overlay' ? 'overlay' : 'member'} ${item.role.name}`);
      }
      if (!this.overlays.has(item.items)) this.noteUses(item.items);
      if (item.shared) this.overlays.add(item.items);
    }
  }
}

export const isPartitioned = ({ controls, medium }: SheetSide): boolean =>
  (controls.nUp ?? 1) > 1 && !isExplicit(medium);
