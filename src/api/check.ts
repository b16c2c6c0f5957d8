import { type Diagnostic } from '../core/base/diagnostics';
import { Preflight } from '../core/checks/preflight';
import { baseName, fileKind, type InputFile } from '../core/importers/file-kinds';
import { unpacked } from '../core/importers/unpack';
import { leadingPart } from '../core/project/entities';
import type { Project, Sample } from '../core/project/model';
import { newSample } from '../core/project/samples';
import type { Shop } from '../core/project/shop';
import { Call, resultOf } from './call';
import { isFile, kindOfInput, loadProject, projectOfFiles } from './loading';
import { loadShop } from './shop';
import type * as Api from './types';

export async function findingsOf(project: Project, shop: Shop, call: Call): Promise<Diagnostic[]> {
  const preflight = new Preflight(project, call.libraries, shop);
  while (!preflight.isComplete) {
    await preflight.step();
    await call.pause(preflight.progress);
  }
  return preflight.findings;
}

/** Source and objects as one project. */
async function looseProject(
  files: readonly InputFile[],
  shop: Shop,
  hasShop: boolean,
  call: Call,
): Promise<Project> {
  const project = await projectOfFiles(files, call);
  const first = leadingPart(project);
  // Source says nothing of its printer, so without the shop's settings none is assumed.
  const printer = hasShop ? shop.printer : { ...project.printer, goca: true, color: true };
  const name = first?.name.slice(0, shop.formNameLength) ?? project.name;
  return { ...project, name, printer };
}

function sampleOf(file: InputFile | Api.LongFile): Sample {
  const sample = newSample(baseName(file.name), file.bytes);
  return 'source' in file ? { ...sample, content: file.source } : sample;
}

export function check(
  inputs: readonly (Api.Input | Api.LongFile)[],
  options: Api.ShopOptions,
): Promise<Api.Result> {
  return resultOf(options, async (call) => {
    const shop = loadShop(options.shop);
    const files = unpacked(inputs.filter(isFile), call.report);
    const samples = files.filter((file) => fileKind(file) === 'data').map(sampleOf);
    const loose = files.filter((file) => !['data', 'project'].includes(fileKind(file)));
    const designs = inputs
      .filter((input) => kindOfInput(input) === 'project')
      .map((input) => ({ file: input.name, project: loadProject(input, call) }));
    if (loose.length || !designs.length) {
      const project = await looseProject(loose, shop, options.shop !== undefined, call);
      const file = (loose[0] ?? files[0])?.name ?? '';
      if (!call.report.hasErrors) designs.push({ file, project });
    }

    for (const { file, project } of designs) {
      const withEachSample = samples.map((sample) => ({ ...project, samples: [sample] }));
      for (const checked of samples.length ? withEachSample : [project]) {
        for (const finding of await findingsOf(checked, shop, call)) {
          const isPlaced = call.places.has(finding.place.element ?? '');
          // Preflight has grouped its findings already, so the report's own limits must not cut
          // them.
          call.report.diagnostics.push(
            isPlaced ? finding : { ...finding, place: { file, ...finding.place } },
          );
        }
      }
    }
    return {};
  });
}
