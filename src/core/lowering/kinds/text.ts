import { add, cornerFrame, frameRect, IDENTITY, ORIGIN, turnSize } from '../../base/geometry';
import { USUAL_TEXT_FONT } from '../../project/defaults';
import type { ElementOf } from '../../project/model';
import type { TextBlock } from '../text/layout';
import { layOutText, textLines } from '../text/layout';
import { sketchedArea, type Kind, type KindContext } from './kind';

function blockOf(element: ElementOf<'text'>, { fonts }: KindContext): TextBlock {
  const { x, y, width, turn } = element;
  return { layout: layOutText(element, width, fonts), origin: { x, y }, turn };
}

/**
 * Neither OGL nor AFP wraps text, so it is lowered to one text for each line, or each word of a
 * justified line.
 */
export const text: Kind<ElementOf<'text'>> = {
  parts: (element, context) => textLines(blockOf(element, context), element.id),
  create(sketch) {
    const { x, y, width } = sketchedArea(sketch, { width: 1, height: 1 });
    const runs = [{ text: 'Text', font: USUAL_TEXT_FONT }];
    return { x, y, width: sketch.to && width, runs, align: 'left', turn: 0 };
  },
  text: blockOf,
  bounds(element, context) {
    const { layout, origin, turn } = blockOf(element, context);
    return frameRect(
      { ...IDENTITY, ...origin, turn },
      { ...ORIGIN, width: layout.width, height: layout.height },
    );
  },
  resize({ turn, height: frameHeight }, to) {
    const { x, y, width, height } = to;
    if (frameHeight !== undefined) {
      return { ...add(to, cornerFrame(to, turn)), ...turnSize(to, turn) };
    }
    const byTurn = {
      0: { x, width },
      90: { y, width: height },
      180: { x: x + width, width },
      270: { y: y + height, width: height },
    };
    return byTurn[turn];
  },
};
