import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { RECFM } from '../../core/afp/transmit/data-set';
import { fileOfRecords } from '../../core/afp/transmit/host-files';
import { readUnsigned } from '../../core/base/bytes';
import { InputError } from '../../core/base/diagnostics';
import { hasShape } from '../../core/delivery/jcl-shapes';
import type { Store } from '../../core/delivery/shared-library';
import { SharedLibrary, stateOf } from '../../core/delivery/shared-library';
import { isFile, readInput } from '../files';
import { writeInto } from '../outputs';
import { Run } from '../running';
import { HostLibrary } from './host-library';
import type { HostFlags } from './login';
import { connect, libraryNames } from './login';

export interface PullFlags extends HostFlags {
  output: string;
  pattern?: string;
}

/** A folder as the designer keeps its library, so that History there restores what a pull replaced. */
function storeIn(root: string): Store {
  return {
    list(folder) {
      const path = join(root, folder);
      const names = existsSync(path) ? readdirSync(path) : [];
      return Promise.resolve(names.filter((name) => isFile(join(path, name))));
    },
    read: (path) =>
      Promise.resolve(isFile(join(root, path)) ? readInput(join(root, path)).bytes : undefined),
    async write(files) {
      await writeInto(
        root,
        files.flatMap(([name, bytes]) => (bytes ? { name, bytes } : [])),
      );
      for (const [name, bytes] of files) if (!bytes) rmSync(join(root, name), { force: true });
    },
  };
}

function recordsOf(bytes: Uint8Array, label: string): Uint8Array[] {
  const records: Uint8Array[] = [];
  for (let at = 0; at < bytes.length;) {
    const end = at + 4 + readUnsigned(bytes, at, 4);
    if (end > bytes.length) throw new InputError('host', `${label} did not come as whole records.`);
    records.push(bytes.subarray(at + 4, end));
    at = end;
  }
  return records;
}

export async function pull(named: string[], flags: PullFlags, state: Run): Promise<void> {
  const names = libraryNames(named, flags);
  const connection = await connect(flags);
  const members = new Map<string, Uint8Array>();
  for (const library of names.map((name) => new HostLibrary(connection, name))) {
    const { recordFormat, recordLength } = await library.attributes();
    const format = {
      bits: recordFormat.startsWith('F') ? RECFM.fixed : RECFM.variable,
      recordLength,
    };
    for (const name of await library.members(flags.pattern?.toUpperCase())) {
      const label = library.labelOf(name);
      if (!hasShape(name, 'name')) {
        const message = `${label} has a name that no resource can have, and is passed over.`;
        state.diagnostics.push({ code: 'passed-over', severity: 'warning', message, place: {} });
      } else if (!members.has(name)) {
        // As for a print server, the first library that has a member wins.
        members.set(
          name,
          fileOfRecords(recordsOf((await library.read(name)).bytes, label), format),
        );
      }
    }
  }
  const folder = new SharedLibrary(storeIn(flags.output));
  const plan = await folder.plan([...members].map(([name, after]) => ({ name, after })));
  const changed = plan.filter((step) => stateOf(step) !== 'identical');
  if (changed.length) await folder.publish(plan, `pulled from ${names.join(', ')}`, new Date());
  for (const step of changed) console.log(`${stateOf(step).padEnd(10)} ${step.name}`);
  console.log(`Pulled: ${plan.length}. Identical already: ${plan.length - changed.length}.`);
}
