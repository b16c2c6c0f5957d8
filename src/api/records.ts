import { z } from 'zod';
import { pageMember } from '../core/afp/member-names';
import { collect, toUtf8 } from '../core/base/bytes';
import { InputError } from '../core/base/diagnostics';
import { drawRecordLayout, writeCopybook } from '../core/layouts/describe-records';
import { describedDefinition } from '../core/layouts/described-definition';
import { inventSample } from '../core/layouts/invent-sample';
import { writePdf } from '../core/output/pdf/write-pdf';
import { sampleBytes } from '../core/project/samples';
import { checkedOption, resultOf } from './call';
import { buildInput } from './loading';
import type * as Api from './types';

export function describeRecords(
  input: Api.Input,
  options: Api.RecordsOptions,
): Promise<Api.Result<{ bytes: Uint8Array }>> {
  return resultOf(options, async (call) => {
    call.file = input.name;
    const format = checkedOption('format', z.enum(['copybook', 'pdf', 'sample']), options.format);
    const build = await buildInput(input, call);
    if (format === 'sample') {
      return { bytes: sampleBytes(inventSample(build, call.report).content) };
    }
    const definition = describedDefinition(build.original);
    if (!definition) throw new InputError('no-lines', 'There is no page definition here.');
    if (format === 'copybook') return { bytes: toUtf8(writeCopybook(definition)) };
    const drawing = drawRecordLayout(definition, build.project.title, build.setting.fonts);
    return { bytes: await collect(writePdf([drawing], pageMember(definition.name))) };
  });
}
