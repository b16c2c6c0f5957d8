import { z } from 'zod';
import { InputError } from '../../core/base/diagnostics';
import { shaped } from '../../core/delivery/jcl-shapes';
import type { Answer } from './connection';
import { Connection } from './connection';

// z/OSMF Programming Guide, "z/OS data set and file REST interface".

const DATA_SETS = z.object({
  items: z.array(
    z.object({
      dsname: z.string(),
      dsorg: z.string().nullish(),
      recfm: z.string().nullish(),
      lrecl: z.coerce.number().catch(0),
    }),
  ),
});
const MEMBERS = z.object({
  items: z.array(z.object({ member: z.string() })),
  moreRows: z.boolean().optional(),
});
const NAMES_TO_PAGE = 1000;
const AS_RECORDS = { 'X-IBM-Data-Type': 'record', 'X-IBM-Return-Etag': 'true' };
const CHANGED_MEANWHILE = 412;

export interface Attributes {
  /** Such as VBM. */
  recordFormat: string;
  recordLength: number;
}

/** A member as the host has it: each record behind a four-byte length. */
export interface Held {
  bytes: Uint8Array;
  /** Changes when the member does. */
  tag?: string;
}

export const changedMeanwhile = (member: string): InputError =>
  new InputError('host-changed', `${member} has changed on the host since it was compared.`);

/** One partitioned data set on the host. */
export class HostLibrary {
  constructor(
    private readonly connection: Connection,
    readonly name: string,
  ) {
    shaped(name, 'dataSet', 'a library');
  }

  labelOf = (member: string): string => `${this.name}(${member})`;

  /** A name may hold a #, at which a URL would end. */
  private pathOf(member?: string): string {
    const name = member ? this.labelOf(shaped(member, 'name', 'a member')) : this.name;
    return `/restfiles/ds/${encodeURIComponent(name)}`;
  }

  private checked(what: string, answer: Answer): Answer {
    if (answer.status < 200 || answer.status > 299) throw this.connection.failure(what, answer);
    return answer;
  }

  private async list<T>(
    path: string,
    headers: Record<string, string>,
    schema: z.ZodType<T>,
  ): Promise<T> {
    const { body } = this.checked(
      `Listing ${this.name}`,
      await this.connection.send('GET', path, headers),
    );
    try {
      return schema.parse(JSON.parse(Buffer.from(body).toString()));
    } catch {
      throw new InputError('host', `The answer to listing ${this.name} is not that of z/OSMF.`);
    }
  }

  async attributes(): Promise<Attributes> {
    const path = `/restfiles/ds?dslevel=${encodeURIComponent(this.name)}`;
    const { items } = await this.list(
      path,
      { 'X-IBM-Attributes': 'base', 'X-IBM-Max-Items': '0' },
      DATA_SETS,
    );
    // The name is taken for a pattern, so longer ones come too.
    const own = items.find(({ dsname }) => dsname === this.name);
    if (!own) throw new InputError('host-library', `The host has no data set ${this.name}.`);
    if (!own.dsorg?.startsWith('PO')) {
      throw new InputError(
        'host-library',
        `${this.name} is not a library, or has been migrated and must be recalled.`,
      );
    }
    return { recordFormat: own.recfm ?? '', recordLength: own.lrecl };
  }

  async members(pattern?: string): Promise<string[]> {
    const names = new Set<string>();
    for (let start: string | undefined; ;) {
      const query = Object.entries({ pattern, start }).flatMap(([key, value]) =>
        value ? `${key}=${encodeURIComponent(value)}` : [],
      );
      const path = `${this.pathOf()}/member${query.length ? '?' : ''}${query.join('&')}`;
      const { items, moreRows } = await this.list(
        path,
        { 'X-IBM-Max-Items': String(NAMES_TO_PAGE) },
        MEMBERS,
      );
      const known = names.size;
      for (const { member } of items) names.add(member);
      if (!moreRows) return [...names];
      if (names.size === known) {
        throw new InputError(
          'host',
          `The host does not give the rest of the members of ${this.name}.`,
        );
      }
      start = items.at(-1)?.member;
    }
  }

  async read(member: string): Promise<Held> {
    const answer = await this.connection.send('GET', this.pathOf(member), AS_RECORDS);
    const { body, headers } = this.checked(`Reading ${this.labelOf(member)}`, answer);
    return { bytes: body, tag: headers.etag };
  }

  /** Which status a missing member gives is unconfirmed, so the list is asked. */
  async readIfThere(member: string): Promise<Held | undefined> {
    return (await this.members(member)).includes(member) ? this.read(member) : undefined;
  }

  /** With a tag, the host refuses if the member is no longer the one that had it. */
  async write(member: string, bytes: Uint8Array, tag: string | undefined): Promise<void> {
    const headers = {
      ...AS_RECORDS,
      'Content-Type': 'application/octet-stream',
      ...(tag && { 'If-Match': tag }),
    };
    const answer = await this.connection.send('PUT', this.pathOf(member), headers, bytes);
    if (answer.status === CHANGED_MEANWHILE) throw changedMeanwhile(this.labelOf(member));
    this.checked(`Writing ${this.labelOf(member)}`, answer);
  }

  async remove(member: string): Promise<void> {
    this.checked(
      `Removing ${this.labelOf(member)}`,
      await this.connection.send('DELETE', this.pathOf(member)),
    );
  }
}
