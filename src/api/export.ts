import { z } from 'zod';
import { collect } from '../core/base/bytes';
import { Report } from '../core/base/diagnostics';
import { MEMBER_FRAMINGS } from '../core/delivery/framings';
import { dataInProof, packageFiles, SOURCE_FORMS, zipOf } from '../core/delivery/package';
import { type InputFile } from '../core/importers/file-kinds';
import { buildProject, proofOf } from '../core/pipeline/pipeline';
import { sampleShown } from '../core/review/mask-pages';
import { checkedOption, resultOf } from './call';
import { findingsOf } from './check';
import { deflate } from './deflating';
import { loadProject } from './loading';
import { loadShop } from './shop';
import type * as Api from './types';

const PACKAGE_OPTIONS = z.object({
  framing: z.enum(MEMBER_FRAMINGS).default('stream'),
  source: z.enum(SOURCE_FORMS).default('text'),
});

export function exportPackage(
  input: Api.Input,
  options: Api.ExportOptions,
): Promise<Api.Result<{ files: InputFile[] }>> {
  return resultOf(options, async (call) => {
    call.file = input.name;
    const packaging = checkedOption('options', PACKAGE_OPTIONS, options);
    const project = loadProject(input, call);
    const shop = loadShop(options.shop);
    for (const finding of await findingsOf(project, shop, call)) {
      call.report.diagnostics.push(finding);
    }
    call.stopOnErrors();

    // Preflight has said all that compiling and printing again would.
    const isMasked = options.mask === true;
    const built = await buildProject(project, new Report(), call.libraries);
    const { build, job } = await sampleShown(built, isMasked);
    const proof = { bytes: await collect(call.pausing(proofOf(build, job, deflate))), isMasked };
    if (dataInProof(build, proof) === 'real') {
      const message = `The proof ${project.name}.pdf shows the sample's real data. Add --mask to hide it.`;
      call.report.note('real-data', message);
    }
    const files = packageFiles(build, proof, packaging, shop, call.report);
    return { files: options.zip ? [{ name: `${project.name}.zip`, bytes: zipOf(files) }] : files };
  });
}
