import { sameData } from '../base/collections';
import { subtract, type Point } from '../base/geometry';
import { Fraction } from '../base/lengths';
import { ASSUMED } from '../lowering/unconfirmed';
import { newId } from '../project/entities';
import type { ElementOf, InnerText, OverlayElement, Shade } from '../project/model';
import type { Cursor } from '../source/cursor';
import { readTextBlock } from './parse-text';
import {
  cut,
  EXACT_ORIGIN,
  lookUp,
  plus,
  readLength,
  readPair,
  readPosition,
  readShade,
  readStroke,
  ZERO,
  type Drawn,
  type Exact,
  type State,
} from './state';

export const CORNER_WORDS = ['TOPLEFT', 'TOPRIGHT', 'BOTTOMRIGHT', 'BOTTOMLEFT'] as const;
/** The two quarters of each half of a circle, clockwise from the top left. */
export const HALVES = { TOP: [0, 1], RIGHT: [1, 2], BOTTOM: [2, 3], LEFT: [3, 0] } as const;
const MOST_COPIES = 2000;

type Repeatable = ElementOf<'rule' | 'box' | 'circle' | 'path'>;

/** Where the copies of a shape go. `pitch` is what SPACED is added to along each axis. */
class Copies {
  places: Exact[];

  constructor(
    private readonly cursor: Cursor,
    private readonly state: State,
    private readonly pitch: Exact,
    private readonly usualDirection: 'across' | 'down',
    private readonly diameter = ZERO,
  ) {
    this.places = [state.position];
  }

  readonly read = (): void => {
    const { cursor, state } = this;
    if (!cursor.sees(['LOCATION'])) {
      do {
        const axis =
          (cursor.take('across', 'down') ?? this.usualDirection) === 'across' ? 'x' : 'y';
        const count = cursor.integer(
          'a number of copies',
          0,
          Math.floor(MOST_COPIES / this.places.length) - 1,
        );
        let spaced = ZERO;
        if (cursor.take('SPACED')) {
          spaced = cursor.take('DIAMETER')
            ? this.diameter
            : readLength(cursor, state.settings.unit[axis]);
        }
        const step = this.pitch[axis].plus(spaced);
        this.places = Array.from({ length: count + 1 }, (_, index) =>
          this.places.map((place) => plus(place, { ...EXACT_ORIGIN, [axis]: step.times(index) })),
        ).flat();
      } while (cursor.sees(['across', 'down']));
    }
    while (cursor.take('LOCATION')) this.places.push(readPair(cursor, state));
  };

  /** Copies that differ only by an even step stay one element. */
  drawn(make: (at: Exact, number: number) => [Repeatable, ...OverlayElement[]]): Drawn {
    return (origin) => {
      const all = this.places.flatMap((place, index) =>
        structuredClone(make(plus(origin, place), index + 1)),
      );
      const [first, second] = all as Repeatable[];
      if (!first || !second || all.length !== this.places.length || all.length > MOST_COPIES) {
        return all;
      }
      const { x, y } = subtract(second, first);
      const isEven =
        !x !== !y &&
        all.every((copy, index) =>
          sameData(
            { ...copy, id: '' },
            { ...first, id: '', x: first.x + index * x, y: first.y + index * y },
          ),
        );
      if (!isEven) return all;
      return [
        {
          ...first,
          repeat: { count: all.length, direction: x ? 'across' : 'down', step: x + y },
        },
      ];
    };
  }
}

/** With POSITIONING CENTER, a position names the middle of a line instead of its edge. */
const edgeShift = ({ settings }: State, weight: number): number =>
  settings.centred ? Math.floor(weight / 2) : 0;

export function readRule(cursor: Cursor, state: State): Drawn {
  const direction = cursor.take('across', 'down') ?? 'across';
  const [along, across] = direction === 'across' ? (['x', 'y'] as const) : (['y', 'x'] as const);
  const length = readLength(cursor, state.settings.unit[along]);
  const stroke = readStroke(cursor);
  const shift = edgeShift(state, stroke.weight);
  const copies = new Copies(
    cursor,
    state,
    { ...EXACT_ORIGIN, [along]: ASSUMED.spacedIsGap('rule in line') ? length : ZERO },
    ASSUMED.repeatDirection(direction),
  );
  cursor.subcommands({
    REPEAT: copies.read,
    COLOR: () => {
      stroke.color = lookUp(cursor, state.colors, 'a colour');
    },
  });
  return copies.drawn((at) => {
    const start = cut(at);
    return [
      {
        kind: 'rule',
        id: newId(),
        ...start,
        [across]: start[across] - shift,
        direction,
        length: at[along].plus(length).truncate() - start[along],
        ...stroke,
      },
    ];
  });
}

type Area = 'WHOLE' | keyof typeof HALVES;
/** What one copy of a box or a circle has inside. Copy 0 stands for them all. */
interface Inside {
  shades: { copy: number; area: Area; shade: Shade }[];
  fills: { copy: number; fill: ElementOf<'box'>['fill'] }[];
  texts: { copy: number; text: InnerText }[];
  diagonal?: ElementOf<'box'>['diagonal'];
  color?: ElementOf<'box'>['color'];
}

function insideOptions(
  cursor: Cursor,
  state: State,
  inside: Inside,
  word: 'BOX' | 'CIRCLE',
): Record<string, () => unknown> {
  const which = (): number => {
    if (cursor.take('ALL', word) !== word) return 0;
    return cursor.integer(`a ${word.toLowerCase()} number`, 1, MOST_COPIES);
  };
  return {
    DIAGONAL: () => {
      inside.diagonal = cursor.expect('left', 'right', 'both');
    },
    SHADE: () =>
      inside.shades.push({
        copy: which(),
        area: cursor.take('WHOLE', 'TOP', 'RIGHT', 'BOTTOM', 'LEFT') ?? 'WHOLE',
        shade: readShade(cursor),
      }),
    COLOR: () =>
      inside.fills.push({ copy: which(), fill: lookUp(cursor, state.colors, 'a colour') }),
    [ASSUMED.borderColorWord]: () => {
      inside.color = lookUp(cursor, state.colors, 'a colour');
    },
    WITHTEXT: () => inside.texts.push({ copy: which(), text: readTextBlock(cursor, state, true) }),
  };
}

const forCopy = <T extends { copy: number }>(parts: readonly T[], number: number): T[] =>
  parts.filter(({ copy }) => !copy || copy === number);

function paintOf(
  inside: Inside,
  number: number,
): Pick<ElementOf<'box'>, 'shade' | 'fill' | 'diagonal' | 'color' | 'text'> {
  const shade = forCopy(inside.shades, number).findLast(({ area }) => area === 'WHOLE')?.shade;
  return {
    shade,
    fill: forCopy(inside.fills, number).at(-1)?.fill,
    diagonal: inside.diagonal,
    color: inside.color,
    text: forCopy(inside.texts, number)[0]?.text,
  };
}

/** The part of a box that its diagonals cut off on one side. */
function triangleOf(
  { x, y, width, height, weight, diagonal }: ElementOf<'box'>,
  area: keyof typeof HALVES,
): Point[] {
  const corners = [
    { x, y },
    { x: x + width + weight, y },
    { x: x + width + weight, y: y + height + weight },
    { x, y: y + height + weight },
  ];
  const side = HALVES[area].map((corner) => corners[corner] as Point);
  const endsOfDiagonal: Record<string, number[] | undefined> = { left: [0, 2], right: [1, 3] };
  const ends = endsOfDiagonal[diagonal ?? ''] ?? [];
  const far = ends.find((corner) => !HALVES[area].some((own) => own === corner));
  return [
    ...side,
    corners[far ?? -1] ?? {
      x: x + Math.floor((width + weight) / 2),
      y: y + Math.floor((height + weight) / 2),
    },
  ];
}

export function readBox(cursor: Cursor, state: State): Drawn {
  const size = readPair(cursor, state);
  const stroke = readStroke(cursor);
  const { weight } = stroke;
  const { cornerLength } = state.settings;
  const shift = edgeShift(state, weight);
  const inside: Inside = { shades: [], fills: [], texts: [] };
  const copies = new Copies(
    cursor,
    state,
    ASSUMED.spacedIsGap('box') ? size : EXACT_ORIGIN,
    ASSUMED.repeatDirection(),
  );
  let corners: boolean[] | undefined;
  cursor.subcommands({
    ROUNDED: () => {
      const named: string[] = [];
      if (!cursor.take('ALL')) {
        while (cursor.sees(CORNER_WORDS)) named.push(cursor.expect(...CORNER_WORDS));
      }
      corners = CORNER_WORDS.map((word) => !named.length || named.includes(word));
    },
    REPEAT: copies.read,
    ...insideOptions(cursor, state, inside, 'BOX'),
  });
  return copies.drawn((at, number) => {
    const start = cut(at);
    const { x: width, y: height } = subtract(cut(plus(at, size)), start);
    const radius =
      cornerLength instanceof Fraction
        ? cornerLength.truncate()
        : Math.floor((Math.min(width, height) + weight) / (cornerLength === 'HALF' ? 2 : 1));
    const box: ElementOf<'box'> = {
      kind: 'box',
      id: newId(),
      x: start.x - shift,
      y: start.y - shift,
      width,
      height,
      ...stroke,
      ...paintOf(inside, number),
      rounding: corners && { radius, corners },
    };
    const shaded = forCopy(inside.shades, number).flatMap(({ area, shade }): OverlayElement[] => {
      const [first, ...rest] = area === 'WHOLE' ? [] : triangleOf(box, area);
      if (!first) return [];
      return [
        {
          kind: 'path',
          id: newId(),
          ...first,
          points: rest.map((point) => subtract(point, first)),
          closed: true,
          roundJoins: false,
          weight: 0,
          style: 'solid',
          shade,
        },
      ];
    });
    const room = {
      x: box.x + weight,
      y: box.y + weight,
      width: Math.max(0, width - weight),
      height: Math.max(0, height - weight),
    };
    const moreTexts = forCopy(inside.texts, number)
      .slice(1)
      .map(({ text }): OverlayElement => ({
        kind: 'box',
        id: newId(),
        ...room,
        weight: 0,
        style: 'solid',
        text,
      }));
    return [box, ...shaded, ...moreTexts];
  });
}

export function readCircle(cursor: Cursor, state: State): Drawn {
  const length = readLength(cursor, state.settings.unit.x);
  const stroke = readStroke(cursor);
  const inside: Inside = { shades: [], fills: [], texts: [] };
  const copies = new Copies(
    cursor,
    state,
    EXACT_ORIGIN,
    ASSUMED.repeatDirection(),
    length.times(2),
  );
  let shown: readonly number[] | undefined;
  const place = cursor.place;
  cursor.subcommands({
    WHOLE: () => {
      shown = undefined;
    },
    HALF: () => {
      shown = cursor.pick(HALVES);
    },
    QUARTER: () => {
      shown = [CORNER_WORDS.indexOf(cursor.expect(...CORNER_WORDS))];
    },
    REPEAT: copies.read,
    ...insideOptions(cursor, state, inside, 'CIRCLE'),
  });
  if (inside.shades.some(({ area }) => area !== 'WHOLE')) {
    state.report.warn('not-drawn', 'Shading of one part of a circle is left out.', place);
  }
  return copies.drawn((at, number) => {
    const circle = { kind: 'circle', ...cut(at), radius: length.truncate() } as const;
    const moreTexts = forCopy(inside.texts, number)
      .slice(1)
      .map(({ text }): OverlayElement => ({
        ...circle,
        id: newId(),
        weight: 0,
        style: 'solid',
        text,
      }));
    return [
      {
        ...circle,
        id: newId(),
        ...stroke,
        ...paintOf(inside, number),
        quarters: shown && CORNER_WORDS.map((_, quarter) => shown?.includes(quarter) === true),
      },
      ...moreTexts,
    ];
  });
}

export function readPath(cursor: Cursor, state: State): Drawn {
  const { position } = state;
  const path = {
    ...readStroke(cursor),
    closed: false,
    roundJoins: false,
    shade: undefined as Shade | undefined,
  };
  const points: Exact[] = [];
  const copies = new Copies(cursor, state, EXACT_ORIGIN, ASSUMED.repeatDirection());
  const join = (): unknown => {
    path.roundJoins =
      (cursor.take('MITER', 'ROUNDED') ?? (path.roundJoins ? 'ROUNDED' : 'MITER')) === 'ROUNDED';
    return path.roundJoins;
  };
  cursor.subcommands({
    TO: () => {
      points.push(readPosition(cursor, state, points.at(-1) ?? position));
      join();
    },
    CONNECTION: join,
    CLOSE: () => {
      path.closed = true;
      join();
    },
    SHADE: () => {
      path.shade = readShade(cursor);
    },
    COLOR: () => {
      path.color = lookUp(cursor, state.colors, 'a colour');
    },
    REPEAT: copies.read,
  });
  if (!points.length) cursor.fail('TO');
  const back = { x: position.x.times(-1), y: position.y.times(-1) };
  return copies.drawn((at) => [
    {
      kind: 'path',
      id: newId(),
      ...cut(at),
      points: points.map((point) => subtract(cut(plus(at, plus(point, back))), cut(at))),
      ...path,
    },
  ]);
}
