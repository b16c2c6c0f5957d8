import { overlayMember } from '../afp/member-names';
import { sameData, unique } from '../base/collections';
import { PELS_PER_INCH } from '../base/lengths';
import { textOfRuns } from '../lowering/text/runs';
import { allOf, walk, type Located } from '../project/entities';
import { entityLabel, TYPE_LABELS } from '../project/labels';
import type { Entity, Run, Version } from '../project/model';
import { pairUp } from './pairing';
import { plainLabel } from './plain-words';

type State = Version['state'];
type Values = Record<string, unknown>;

export interface Change {
  text: string;
  /** The same for a reviewer. Absent where nothing that prints has changed. */
  plain?: string;
  /** The part, as it is now. */
  id?: string;
}

const CHILDREN = [
  'formDefinitions',
  'pageDefinitions',
  'overlays',
  'members',
  'copyGroups',
  'subgroups',
  'pageFormats',
  'lines',
  'fields',
  'conditions',
  'groups',
  'elements',
  'documents',
  'kinds',
  'parts',
  'columns',
];
const LENGTHS = [
  'width',
  'height',
  'length',
  'radius',
  'spacing',
  'rowHeight',
  'headingHeight',
  'cellWidth',
  'lineSpacing',
  'tooth',
  'laterY',
  'x',
  'y',
];
const NOT_PRINTED = ['comment', 'replace', 'note', 'kept', 'declarations', 'localName'];
const WORDS: Record<string, string | undefined> = {
  bytes: 'content',
  doesNotPrint: 'leaving it out',
  color: 'colour',
  shade: 'shading',
  duplex: 'sides',
  runs: 'text style',
  laterY: 'top on later sheets',
  sources: 'data',
  source: 'data',
};

const isValues = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
/** The columns of a document's table are parts, and those of an overlay's are not. */
const holdsParts = (key: string, list: unknown): boolean =>
  CHILDREN.includes(key) &&
  Array.isArray(list) &&
  list.every((item) => isValues(item) && 'id' in item);
const wordOf = (key: string): string =>
  WORDS[key] ?? key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** Two places, or three where that is what it takes to be exact to a pel. */
function inches(units: number, perInch: number): string {
  const value = units / perInch;
  return `${value.toFixed(Math.abs(Number(value.toFixed(2)) - value) * perInch < 0.5 ? 2 : 3)} in`;
}

function movement(old: Values, fresh: Values, perInch: number): string[] {
  const steps = (
    [
      ['x', 'right', 'left'],
      ['y', 'down', 'up'],
    ] as const
  ).flatMap(([axis, forward, back]) => {
    const by = Number(fresh[axis] ?? 0) - Number(old[axis] ?? 0);
    return by ? `${inches(Math.abs(by), perInch)} ${by > 0 ? forward : back}` : [];
  });
  return steps.length ? [`moved ${steps.join(' and ')}`] : [];
}

/** Only the words that differ, with a few round them. */
function rewording(old: string, fresh: string): string {
  const [before = [], after = []] = [old, fresh].map((text) => text.split(/\s+/));
  let head = 0;
  let tail = 0;
  while (head < before.length && before[head] === after[head]) head++;
  while (
    head + tail < Math.min(before.length, after.length) &&
    before.at(-1 - tail) === after.at(-1 - tail)
  ) {
    tail++;
  }
  function shown(words: string[]): string {
    const kept = words.slice(Math.max(0, head - 2), words.length - Math.max(0, tail - 2));
    return `“${head > 2 ? '… ' : ''}${kept.join(' ')}${tail > 2 ? ' …' : ''}”`;
  }
  return `text changed from ${shown(before)} to ${shown(after)}`;
}

function differences(old: Values, fresh: Values, perInch: number, within = ''): string[] {
  return unique([...Object.keys(old), ...Object.keys(fresh)])
    .flatMap((key) => {
      const before = old[key];
      const after = fresh[key];
      const word = within + wordOf(key);
      if (
        key === 'id' ||
        holdsParts(key, after ?? before) ||
        (!within && (key === 'x' || key === 'y')) ||
        sameData(before, after)
      ) {
        return [];
      }
      const [was, is] = [before, after].map((runs) =>
        key === 'runs' ? textOfRuns((runs ?? []) as Run[]) : '',
      );
      if (was !== is) return rewording(was ?? '', is ?? '');
      if (isValues(before) && isValues(after)) {
        return differences(
          before,
          after,
          perInch,
          key === 'content' || key === 'text' ? ' ' : `${word} `,
        );
      }
      if (before === undefined || after === undefined) {
        return `${word} ${after === undefined ? 'removed' : 'added'}`;
      }
      const isLength = LENGTHS.includes(key) && typeof after === 'number' && !('start' in fresh);
      const shown = (value: unknown): string => {
        if (isLength) return inches(Number(value), perInch);
        if (typeof value === 'string') return `“${value}”`;
        return JSON.stringify(value);
      };
      const isShort =
        key !== 'bytes' &&
        shown(before).length + shown(after).length < 90 &&
        [before, after].flat().every((value) => typeof value !== 'object');
      if (!isShort) return `${word} changed`;
      return `${word} changed from ${shown(before)} to ${shown(after)}`;
    })
    .map((text) => text.trim());
}

/** Where a part is, for the designer and for a reviewer. */
function whereabouts(located: Located, state: State): [string, string] {
  if ('format' in located) {
    return [
      located.definition.pageFormats.length > 1 ? `page format ${located.format.name}: ` : '',
      '',
    ];
  }
  if ('copyGroup' in located) return [`copy group ${located.copyGroup.name}: `, ''];
  if (!('overlay' in located)) return ['', ''];
  const name = overlayMember(located.overlay.name);
  const on = (side: 'front' | 'back'): string[] =>
    unique(allOf(state, 'subgroup').flatMap(({ entity }) => entity[side].overlays));
  const [side, other] = (['front', 'back'] as const).filter((one) => on(one).includes(name));
  if (!side || other) return [`overlay ${name}: `, ''];
  return [`${side} overlay${on(side).length > 1 ? ` ${name}` : ''}: `, `On the ${side}: `];
}

function subjectOf(located: Located): string {
  const label = entityLabel(located).slice(0, 40);
  if (located.type === 'element') {
    return located.entity.kind === 'text' && !located.entity.comment ? `“${label}”` : label;
  }
  if (['field', 'line', 'part'].includes(located.type)) return label;
  return `${TYPE_LABELS[located.type].toLowerCase()} ${label}`;
}

/** What was done to a design, in words. */
export function changesBetween(old: State, fresh: State): Change[] {
  const places = new Map<Entity, [Located, State]>(
    [old, fresh].flatMap((state) =>
      Array.from(walk(state), (located): [Entity, [Located, State]] => [
        located.entity,
        [located, state],
      ]),
    ),
  );
  const changes: Change[] = [];

  function say(part: Entity, what: string, plainly: string | undefined): void {
    const [located, state] = places.get(part) as [Located, State];
    const [where, plainWhere] = whereabouts(located, state);
    const isRewording =
      what.startsWith('text changed') && located.type === 'element' && !part.comment;
    const joint = /^(moved|was) /.test(what) ? ' ' : ': ';
    const plain =
      plainly &&
      (isRewording
        ? plainWhere + plainly
        : plainWhere +
          plainLabel(located) +
          (/^(moved|was) /.test(plainly) ? ' ' : ': ') +
          plainly);
    changes.push({
      text: where + (isRewording ? what : subjectOf(located) + joint + what),
      plain: plain && plain.charAt(0).toUpperCase() + plain.slice(1),
      id: state === fresh ? part.id : undefined,
    });
  }

  function comparePart(before: Entity, after: Entity): void {
    const [located] = places.get(after) as [Located, State];
    const holder = 'format' in located ? located.format : located.entity;
    const perInch = 'unitsPerInch' in holder ? holder.unitsPerInch : PELS_PER_INCH;
    const [was, is] = [before, after] as unknown as [Values, Values];
    for (const what of [...movement(was, is, perInch), ...differences(was, is, perInch)]) {
      const isPlain =
        /^(moved|text changed|(heading|caption|width|height|length|weight|shading|colour|rows) )/.test(
          what,
        ) && located.type !== 'condition';
      const prints = !NOT_PRINTED.some((key) => what.startsWith(wordOf(key)));
      const plainly = isPlain ? what : 'was changed';
      say(after, what, prints ? plainly : undefined);
    }
    compareChildren(was, is);
  }

  function compareChildren(was: Values, is: Values): void {
    for (const key of CHILDREN) {
      const [before = [], after = []] = [was[key], is[key]] as (Entity[] | undefined)[];
      if (!holdsParts(key, after) || !holdsParts(key, before)) continue;
      const pairs = pairUp(before, after);
      const kept = new Set(pairs.values());
      const order = before.filter((part) => kept.has(part));
      const shifted = after
        .filter((part) => pairs.has(part))
        .find((part, index) => pairs.get(part) !== order[index]);
      for (const part of before) if (!kept.has(part)) say(part, 'was removed', 'was removed');
      for (const part of after) {
        const own = pairs.get(part);
        if (!own) say(part, 'was added', 'was added');
        else if (own !== part) comparePart(own, part);
      }
      if (shifted && key !== 'overlays' && key !== 'members') {
        say(shifted, 'was moved in the order', 'was changed');
      }
    }
  }

  const settings = ({ paper, codePage, printer }: State): Values => ({ paper, codePage, printer });
  for (const text of differences(settings(old), settings(fresh), PELS_PER_INCH)) {
    changes.push({ text, plain: text.startsWith('paper') ? `The ${text}` : undefined });
  }
  if (!sameData(old.labels, fresh.labels)) {
    const text = 'The arrangement of the labels was changed';
    changes.push({ text, plain: text });
  }
  const listed = (state: State): Values => ({ ...state, documents: [state.document ?? []].flat() });
  compareChildren(listed(old), listed(fresh));
  return changes;
}
