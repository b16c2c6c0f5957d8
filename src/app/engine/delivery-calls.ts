import { Library } from '../../core/afp/library';
import type { Member } from '../../core/afp/members';
import { filesOfTransmit } from '../../core/afp/transmit/host-files';
import { InputError, isError, Report, type Diagnostic } from '../../core/base/diagnostics';
import { hostIndexOf, warnOfIndex } from '../../core/delivery/acif';
import { catalogueOf, type CatalogueEntry } from '../../core/delivery/catalogue';
import { leastRecordLength } from '../../core/delivery/framings';
import { designChecksum, sourceUploads, type PackageOptions } from '../../core/delivery/package';
import { objectFiles } from '../../core/delivery/transfer-files';
import type { FileKind, InputFile } from '../../core/importers/file-kinds';
import { fileKind } from '../../core/importers/file-kinds';
import { membersOfFile } from '../../core/importers/import-files';
import { openAfpFile } from '../../core/pipeline/afp-file';
import { deliveredMembers, sourceFiles } from '../../core/pipeline/deliverables';
import { librariesOf, openMembers } from '../../core/pipeline/libraries';
import { jobWith } from '../../core/pipeline/named-job';
import { STOCK_NAMES } from '../../core/pipeline/stock';
import { upright, type Drawing } from '../../core/print/display-list';
import { drawSide } from '../../core/print/draw/sides';
import { sidesOfJob } from '../../core/print/job';
import type { Project, Version } from '../../core/project/model';
import { changesBetween, type Change } from '../../core/review/changes';
import { compiledMembersOf, decompiledInto, drawingsOf } from '../../core/review/compare';
import { stateOf } from '../../core/review/versions';
import { sceneOf } from '../../core/scene/scene';
import { openPreview, workerState } from './worker-state';

export interface Deliverables {
  sources: InputFile[];
  members: InputFile[];
  leastRecordLength: number;
  /** What writing the source has to say. */
  diagnostics: Diagnostic[];
}

type State = Version['state'];

/** What the worker does for exporting, the library and comparing. */
export const deliveryCalls = {
  async deliverables(options: PackageOptions): Promise<Deliverables> {
    const { build } = (await workerState.previews).printed;
    const report = new Report();
    const sources = report.attempt(() => sourceFiles(build, report)) ?? [];
    const members = deliveredMembers(build);
    const index = report.attempt(() => hostIndexOf(build, workerState.shop));
    warnOfIndex(index, report);
    return {
      sources: report.attempt(() => sourceUploads(sources, options, build, workerState.shop)) ?? [],
      members: objectFiles(build, options.framing, workerState.shop),
      leastRecordLength: Math.max(0, ...members.map(({ bytes }) => leastRecordLength(bytes))),
      diagnostics: report.diagnostics.filter(({ severity }) => severity !== 'error'),
    };
  },

  /** What another project than the open one would deliver. */
  async membersOfProject(project: Project): Promise<Member[]> {
    const report = new Report();
    const members = await compiledMembersOf(project, workerState.libraries, report);
    const error = report.diagnostics.find(isError);
    if (error) throw new InputError(error.code, error.message);
    return members.map(({ name, bytes }) => ({ name, bytes }));
  },

  checksum: async (): Promise<string> => designChecksum((await workerState.previews).printed.build),
  catalogue: (members: Member[]): CatalogueEntry[] => catalogueOf(members),
  stockNames: (): string[] => STOCK_NAMES,

  /** The sample's first page, printed with definitions that JCL names. */
  async printedWith(names: { page: string; form: string }): Promise<Drawing | undefined> {
    const build = await workerState.build();
    const { records } = workerState.data;
    const job = jobWith(build, records, names);
    const [side] = sidesOfJob(job);
    return side && upright(await drawSide(side, job.paper, build.drawer));
  },

  /** A picture of a member, which may call on the library and on `others`. */
  async pictureOf(member: Member, others: Member[] = []): Promise<Drawing | undefined> {
    const report = new Report();
    const own = librariesOf([...others, member]);
    const libraries = {
      ...workerState.libraries,
      fetch: (name: string) => own.fetch(name) ?? workerState.libraries.fetch(name),
    };
    return report.attemptAsync(async () => {
      const resource = new Library(own.fetch).find(member.name);
      const drawer = await openMembers(
        { ...workerState.project, members: [] },
        libraries,
        report,
        'warning',
      );
      if (resource?.name === 'BFM' || resource?.name === 'BPM') {
        const project = await decompiledInto(
          { ...workerState.project, members: [], samples: [] },
          [member],
          libraries,
          report,
        );
        const { pager, build } = await openPreview(project, libraries, undefined);
        const { drawing, targets } = await sceneOf({ position: 0 }, pager, build);
        // A page definition prints nothing of its own, so its lines and fields are shown as bars.
        const rects = targets.filter(({ type }) => type !== 'element').map(({ rect }) => rect);
        return {
          ...drawing,
          items: [...drawing.items, { kind: 'rects', rects, color: [150, 200, 210] }],
        };
      }
      const showing = openAfpFile(resource ? [resource] : [], drawer);
      const drawing = 'resources' in showing ? await showing.resources[0]?.draw() : undefined;
      return drawing && upright(drawing);
    });
  },

  /** The project's design as compiled, and the same with these members in place of its own. */
  async statesWith(members: Member[]): Promise<[old: State, fresh: State]> {
    const { project, libraries } = workerState;
    const report = new Report();
    const own = await compiledMembersOf(project, libraries);
    const replaced = [
      ...own.map((mine) => members.find(({ name }) => name === mine.name) ?? mine),
      ...members.filter(({ name }) => !own.some((mine) => mine.name === name)),
    ];
    const fonts = project.members.filter(({ name }) => !own.some((mine) => mine.name === name));
    const decompiled = async (all: Member[]): Promise<State> => {
      const state = stateOf(await decompiledInto(project, all, libraries, report));
      return { ...state, members: [...state.members, ...fonts] };
    };
    return [await decompiled(replaced), await decompiled(own)];
  },

  async overlayOf(state: State, id: string): Promise<Drawing> {
    const { pager, build } = await openPreview(
      {
        ...workerState.project,
        ...state,
        formDefinitions: [],
        pageDefinitions: [],
        document: undefined,
        labels: undefined,
      },
      workerState.libraries,
      undefined,
    );
    return (await sceneOf({ position: 0, focus: id }, pager, build)).drawing;
  },

  /** What a TRANSMIT file holds. */
  unpack: (file: InputFile): (Member & { holds: FileKind })[] =>
    filesOfTransmit(file).map((member) => ({ ...member, holds: fileKind(member) })),

  membersOfFiles: (files: InputFile[]): Member[] => files.flatMap(membersOfFile),
  changes: (old: State, fresh: State): Change[] => changesBetween(old, fresh),

  /** One page of the sample, counted from 1, as a design prints it. */
  async pageOf(state: State, page: number): Promise<Drawing | undefined> {
    const drawings = drawingsOf(await workerState.build(stateOf(state)), (number) =>
      number > page ? 'no more' : number === page,
    );
    const { value } = await drawings.next();
    return value ? upright(value) : undefined;
  },
};
