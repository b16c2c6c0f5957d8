import type { Mark, ObjectMark } from '../../afp/marks';
import { isDataObject, type Reading } from '../../afp/modca/content';
import type { Environment } from '../../afp/modca/environment';
import type { FontReference } from '../../afp/modca/font-map';
import {
  readObjectInclude,
  readResourceInclude,
  UNSPECIFIED,
  type ObjectInclude,
} from '../../afp/modca/includes';
import { anchorToPage } from '../../afp/modca/object-area';
import { TextReader } from '../../afp/ptoca/read-text';
import { joinedData, type Field } from '../../afp/structured-fields';
import {
  add,
  addTurns,
  applyFrame,
  cornerFrame,
  type Frame,
  type Point,
  type Turn,
} from '../../base/geometry';

// Line Data, chapter 4. An IPO, IPS, IOB, PTX or data object among line data takes no line of its
// own. An offset of X'FFFFFF' in it stands for the position of the current line.

/** `point` is the current line's position along the axes of `frame`. */
export function objectOnPage(include: ObjectInclude, frame: Frame, point: Point): ObjectMark {
  const place =
    include.from === 'line'
      ? { ...applyFrame(frame, add(point, include)), turn: addTurns(frame.turn, include.turn) }
      : {};
  return { kind: 'object', include: { ...include, ...place, from: 'page', id: undefined } };
}

/** What a structured field among line data puts on the page. */
export function placeField(
  field: Field,
  line: Point & { turn: Turn },
  setting: Reading & { environment: Environment; font: FontReference },
): Mark[] {
  const { environment, font } = setting;
  const frame = cornerFrame(environment, line.turn);
  const onPage = applyFrame(frame, line);
  if (field.name === 'IOB') return [objectOnPage(readObjectInclude(field), frame, line)];
  if (isDataObject(field)) {
    return [{ kind: 'embedded', object: anchorToPage(field, { ...frame, ...onPage }) }];
  }
  if (field.name === 'IPO' || field.name === 'IPS') {
    const mark = readResourceInclude(field);
    const orCurrent = (current: Point): Point => ({
      x: mark.x === UNSPECIFIED ? current.x : mark.x,
      y: mark.y === UNSPECIFIED ? current.y : mark.y,
    });
    // An overlay is placed on the page's axes, and a segment on the line's.
    return [
      field.name === 'IPO'
        ? { ...mark, ...orCurrent(onPage) }
        : { ...mark, ...applyFrame(frame, orCurrent(line)), turn: line.turn },
    ];
  }
  const reader = new TextReader({
    ...setting,
    page: environment,
    fonts: environment.fonts,
    start: field.name === 'PTX' ? line : undefined,
    font,
  });
  return reader.read(field.name === 'PTX' ? field.data : joinedData(field, 'PTX')).marks;
}
