import { inspectFields } from '../core/afp/inspect';
import { readFields, startsLikeAfp } from '../core/afp/read-fields';
import { type InputFile } from '../core/importers/file-kinds';
import { resultOf } from './call';
import { wrongKind } from './loading';
import type * as Api from './types';

export async function inspect(file: InputFile): Promise<Api.Inspection> {
  let fields: Api.InspectedField[] = [];
  const { ok, diagnostics } = await resultOf({}, (call) => {
    call.file = file.name;
    if (!startsLikeAfp(file.bytes)) throw wrongKind('compiled AFP', file);
    fields = inspectFields(file.bytes, call.report);
    // Nesting the fields finds objects that are not closed.
    readFields(file.bytes, call.report);
    return {};
  });
  return { ok, diagnostics, fields };
}
