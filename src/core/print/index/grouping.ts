import { numberedGroup, type PageGroup } from '../../afp/modca/tags';
import { InputError } from '../../base/diagnostics';
import type { FormatSetting } from '../format/setting';
import type { Page, PageEvent } from '../pages';

// Cuts the pages of line data into groups as ACIF does: a group ends where the value of an index
// changes, and the next begins with the page that has the new value.

export interface IndexValue {
  text: string;
  /** Where it lies, if its columns are fixed. All count from 0, and from the carriage control. */
  place?: { record: number; from: number; length: number };
}

/** Values that were found together, in the order of the indexes. */
export interface Sighting {
  /** The record that starts a document. Without one, the values only add to the group in hand. */
  anchor?: number;
  values: (IndexValue | undefined)[];
}

/** How the pages of a job are to be indexed. */
export interface Indexing {
  /** A new value of one that `breaks` ends a group. */
  indexes: { name: string; breaks: boolean }[];
  /** Gives what is asked about each page in turn. */
  sighter(setting: FormatSetting): (page: Page) => Sighting[];
  /** Which index names a group (GROUPNAME), from 0. */
  titleIndex: number;
  /** A group's number is added to its name (UNIQUEBNGS). */
  isUnique: boolean;
  /** The page by which a group must have begun (INDEXSTARTBY). */
  startsBy?: number;
  /** Masks a value, once the real one has decided the groups. */
  disguise?(value: string): string;
}

/** A group as it is found. Its values are all known only by its last page. */
export interface FoundGroup {
  /** Counted from 1, as is its first page. */
  number: number;
  firstPage: number;
  values: Sighting['values'];
}

function isOfGroup({ values }: Sighting, group: FoundGroup, { indexes }: Indexing): boolean {
  const pairs = indexes.flatMap(({ breaks }, index) => {
    const own = values[index];
    const known = group.values[index];
    return breaks && own && known ? { own, known } : [];
  });
  const nothingBreaks = indexes.every(({ breaks }) => !breaks);
  return (
    nothingBreaks || (pairs.length > 0 && pairs.every(({ own, known }) => own.text === known.text))
  );
}

/** Is told of each page in turn, and says which group it belongs to. */
export class GroupFinder {
  private group?: FoundGroup;
  private pages = 0;
  private readonly sightingsOn: (page: Page) => Sighting[];

  constructor(
    private readonly indexing: Indexing,
    private readonly setting: FormatSetting,
  ) {
    this.sightingsOn = indexing.sighter(setting);
  }

  groupOf(page: Page): FoundGroup | undefined {
    this.pages++;
    for (const sighting of this.sightingsOn(page)) this.take(sighting);
    const { startsBy } = this.indexing;
    if (this.group || this.pages !== startsBy) return this.group;
    const message =
      `The triggers match nothing by page ${startsBy}, where ACIF would stop. ` +
      'Check them, or raise INDEXSTARTBY to pass banner pages.';
    throw new InputError('index-not-found', message);
  }

  private take(sighting: Sighting): void {
    const { group, indexing } = this;
    const { anchor, values } = sighting;
    if (anchor === undefined || (group && isOfGroup(sighting, group, indexing))) {
      if (group) group.values = indexing.indexes.map((_, at) => group.values[at] ?? values[at]);
    } else if (group?.firstPage === this.pages) {
      this.setting.report.warn(
        'index-shared-page',
        'A second document starts on this page. A page is in one group only, so it gets no tags.',
        { record: anchor + 1 },
      );
    } else {
      this.group = { number: (group?.number ?? 0) + 1, firstPage: this.pages, values };
    }
  }
}

/** A packed or binary number has no letters or digits to replace, so masking leaves it out. */
function shownValue(text: string, indexing: Indexing): string {
  if (!indexing.disguise) return text;
  return /\p{Cc}/u.test(text) ? '' : indexing.disguise(text);
}

function pageGroupOf({ number, values }: FoundGroup, indexing: Indexing): PageGroup {
  const tags = indexing.indexes.map(({ name }, index) => {
    const text = values[index]?.text ?? '';
    return { name, value: shownValue(text, indexing) };
  });
  const title = tags[indexing.titleIndex]?.value ?? '';
  return numberedGroup(number, { title, tags }, indexing.isUnique);
}

/** A group's tags come before its pages, so these are held back until all its values are known. */
export function* inGroups(
  events: Iterable<PageEvent>,
  indexing: Indexing,
  setting: FormatSetting,
): Generator<PageEvent> {
  const finder = new GroupFinder(indexing, setting);
  const held: PageEvent[] = [];
  let current: { found?: FoundGroup; groups?: PageGroup[] } = {};

  function* release(): Generator<PageEvent> {
    current.groups ??= current.found ? [pageGroupOf(current.found, indexing)] : [];
    const { groups } = current;
    for (const event of held.splice(0)) {
      yield event.kind === 'page'
        ? { ...event, page: Object.assign({}, event.page, { groups }) }
        : event;
    }
  }

  for (const event of events) {
    const found = event.kind === 'page' ? finder.groupOf(event.page) : current.found;
    if (found !== current.found) {
      yield* release();
      current = { found };
    }
    held.push(event);
    if (!found || indexing.indexes.every((_, index) => found.values[index])) yield* release();
  }
  if (!current.found) {
    setting.report.warn('index-not-found', 'No page has a value for the index, so none is tagged.');
  }
  yield* release();
}
