import { InputError } from '../base/diagnostics';
import {
  memberKind,
  printFileFields,
  resourceIn,
  resourcesOfGroup,
  type MemberKind,
  type NamedResource,
} from './members';
import { pictureFormat } from './pictures';
import { readFields } from './read-fields';
import { childrenNamed, objectName, type Field } from './structured-fields';

/** The resources that a file holds, alone or in resource groups. */
export function resourcesOfFields(fields: readonly Field[]): NamedResource[] {
  return printFileFields(fields).flatMap((field) => {
    if (field.name === 'BRG') return resourcesOfGroup(field);
    if (field.name === 'BRS') return resourceIn(field) ?? [];
    if (field.name === 'BDT' || field.name === 'BPG') {
      return resourcesOfFields(childrenNamed(field, 'BRG', 'BPG'));
    }
    return memberKind(field) ? { name: objectName(field), resource: field } : [];
  });
}

/** Finds resources by member name: first those added, then those that `fetch` can get. */
export class Library {
  private readonly added = new Map<string, Field>();
  private readonly fetched = new Map<string, Field | undefined>();

  constructor(private readonly fetch: (name: string) => Uint8Array | undefined = () => undefined) {}

  add(name: string, resource: Field): void {
    this.added.set(name, resource);
  }

  /** What was added, such as the resources that came inline with a print file. */
  get additions(): Field[] {
    return [...this.added.values()];
  }

  /** What has been asked for and found outside the additions. */
  get found(): NamedResource[] {
    return [...this.fetched].flatMap(([name, resource]) => (resource ? { name, resource } : []));
  }

  /** The file of a member as it is, for a picture that is not wrapped in AFP. */
  bytesOf(name: string): Uint8Array | undefined {
    return this.fetch(name);
  }

  find(name: string, ...kinds: MemberKind[]): Field | undefined {
    if (!this.added.has(name) && !this.fetched.has(name)) this.fetched.set(name, this.load(name));
    const resource = this.added.get(name) ?? this.fetched.get(name);
    return kinds.length && !kinds.some((kind) => kind === resource?.name) ? undefined : resource;
  }

  private load(name: string): Field | undefined {
    const bytes = this.fetch(name);
    try {
      const resources = bytes && !pictureFormat(bytes) ? resourcesOfFields(readFields(bytes)) : [];
      return (resources.find((found) => found.name === name) ?? resources[0])?.resource;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.diagnostic.code, error.message, {
        ...error.diagnostic.place,
        file: name,
      });
    }
  }
}
