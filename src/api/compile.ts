import type { Member } from '../core/afp/members';
import { compareBytes } from '../core/base/bytes';
import { Report } from '../core/base/diagnostics';
import { unpacked } from '../core/importers/unpack';
import { deliveredMembers } from '../core/pipeline/deliverables';
import { buildProject } from '../core/pipeline/pipeline';
import { Call, resultOf } from './call';
import { isFile, kindOfInput, loadDesign, wrongKind } from './loading';
import type * as Api from './types';

async function membersOf(input: Api.Input, call: Call, report: Report): Promise<Member[]> {
  if (!['project', 'ppfa', 'ogl'].includes(kindOfInput(input))) {
    throw wrongKind('a project, PPFA source or OGL source', input);
  }
  const project = await loadDesign(input, call, report);
  if (report.hasErrors) return [];
  return deliveredMembers(await buildProject(project, report, call.libraries));
}

export function compile(
  inputs: readonly Api.Input[],
  options: Api.Options,
): Promise<Api.Result<{ members: Member[] }>> {
  return resultOf(options, async (call) => {
    const members = new Map<string, Member>();
    const all = inputs.flatMap((input): Api.Input[] =>
      isFile(input) ? unpacked([input], call.report) : [input],
    );
    for (const input of all) {
      await call.pause(0);
      // Each file is judged alone, so that the faults of one neither hide nor invent those of
      // another.
      const own = new Report();
      const made = await own.attemptAsync(() => membersOf(input, call, own));
      for (const { name, bytes } of made ?? []) {
        const earlier = members.get(name);
        if (earlier && compareBytes(earlier.bytes, bytes) !== 0) {
          own.error('duplicate-name', `An earlier input makes a different ${name}.`, {}, { name });
        }
        // The name becomes a file's, so it must not lead to another folder.
        if (/^[\w#@$]+$/.test(name)) members.set(name, { name, bytes });
        else own.error('bad-name', `"${name}" cannot name a member.`, {}, { name });
      }
      for (const found of own.diagnostics) {
        const place = found.place.element ? found.place : { file: input.name, ...found.place };
        call.report.add({ ...found, place });
      }
    }
    return { members: [...members.values()] };
  });
}
