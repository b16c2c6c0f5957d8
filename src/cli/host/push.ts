import { join } from 'node:path';
import { PREFIXES } from '../../core/afp/member-names';
import type { Member } from '../../core/afp/members';
import { unique } from '../../core/base/collections';
import { InputError, Report } from '../../core/base/diagnostics';
import { framed, leastRecordLength } from '../../core/delivery/framings';
import { stateOf } from '../../core/delivery/shared-library';
import { libraryOf } from '../../core/project/shop';
import { check, compile } from '../../index';
import { readInput } from '../files';
import type { CommonFlags } from '../options';
import { writeInto } from '../outputs';
import { harmless, Run } from '../running';
import { ask } from './asking';
import type { Delivery } from './delivering';
import { deliver, labelOf } from './delivering';
import { HostLibrary } from './host-library';
import type { HostFlags } from './login';
import { connect, shopOf } from './login';

export interface PushFlags extends HostFlags, CommonFlags {
  to?: string;
  dryRun?: boolean;
  yes?: boolean;
  keep: string;
}

/** What calls others comes last, so that a job which starts meanwhile finds all that it needs. */
const CALLERS: string[] = [PREFIXES.overlay, PREFIXES.pageDefinition, PREFIXES.formDefinition];
const rankOf = ({ name }: Member): number => CALLERS.indexOf(name.slice(0, 2));

const stateOfDelivery = ({ name, before, after }: Delivery): string =>
  stateOf({ name, before: before?.bytes, after });

async function checkFormat(library: HostLibrary, members: readonly Member[]): Promise<void> {
  const { recordFormat, recordLength } = await library.attributes();
  // Each record starts with X'5A', which a print server takes for its carriage control.
  if (!/^VB?[AM]?$/.test(recordFormat)) {
    throw new InputError(
      'host-library',
      `${library.name} has RECFM=${recordFormat}, and resources need variable records, such as VBM.`,
    );
  }
  for (const { name, bytes } of members) {
    const least = leastRecordLength(bytes);
    if (least <= recordLength) continue;
    throw new InputError(
      'record-length',
      `${name} needs an LRECL of ${least}, and ${library.name} has ${recordLength}.`,
    );
  }
}

async function plan(members: readonly Member[], flags: PushFlags): Promise<Delivery[]> {
  const shop = shopOf(flags);
  const nameOf = (member: Member): string =>
    flags.to?.toUpperCase() ?? libraryOf(member.name, shop);
  const connection = await connect(flags);
  const libraries = new Map<string, HostLibrary>();
  for (const name of unique(members.map(nameOf))) {
    const library = new HostLibrary(connection, name);
    await checkFormat(
      library,
      members.filter((member) => nameOf(member) === name),
    );
    libraries.set(name, library);
  }
  const deliveries: Delivery[] = [];
  for (const member of members.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const { name, bytes } = member;
    const library = libraries.get(nameOf(member)) as HostLibrary;
    deliveries.push({
      library,
      name,
      before: await library.readIfThere(name),
      after: framed(bytes, 'zosmf'),
    });
  }
  return deliveries;
}

async function keepReplaced(deliveries: readonly Delivery[], keep: string): Promise<void> {
  const folder = join(keep, new Date().toISOString().replace(/[-:.]/g, ''));
  const files = deliveries.flatMap(({ library, name, before }) =>
    before ? { name: join(library.name, name), bytes: before.bytes } : [],
  );
  await writeInto(folder, files);
  if (files.length) console.log(harmless(`What is replaced is kept in ${folder}.`));
}

export async function push(input: string, flags: PushFlags, state: Run): Promise<void> {
  if (!flags.to && !flags.shop) {
    throw new InputError(
      'host-library',
      "Name a library with --to, or the shop's settings with --shop.",
    );
  }
  const inputs = [readInput(input)];
  const options = state.options(flags);
  state.take(await check(inputs, options));
  const compiled = await compile(inputs, options);
  // Preflight has given all its warnings already.
  const { members } = state.take(compiled.ok ? { ...compiled, diagnostics: [] } : compiled);
  state.showDiagnostics();
  const all = await plan(members, flags);
  for (const delivery of all) {
    console.log(`${stateOfDelivery(delivery).padEnd(10)} ${labelOf(delivery)}`);
  }
  const deliveries = all.filter((delivery) => stateOfDelivery(delivery) !== 'identical');
  const isWanted = async (): Promise<boolean> =>
    flags.yes ??
    /^y(es)?$/i.test(
      await ask(`Write ${deliveries.length} of them? [y/N] `, 'Add --yes or --dry-run.'),
    );
  if (!deliveries.length || flags.dryRun || !(await isWanted())) {
    console.log('Nothing was written.');
    return;
  }
  await keepReplaced(deliveries, flags.keep);
  const stopping = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stopping.abort());
  const report = new Report();
  await deliver(deliveries, report, stopping.signal);
  state.diagnostics.push(...report.diagnostics);
  if (!report.hasErrors) console.log(`Written and read back: ${deliveries.length}.`);
}
