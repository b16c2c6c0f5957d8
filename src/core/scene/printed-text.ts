import {
  addTurns,
  frameRect,
  nestFrames,
  type Frame,
  type Rect,
  type Turn,
} from '../base/geometry';
import { advanceOf, pitchOf } from '../fonts/typeface';
import type { TextItem } from '../print/display-list';

/**
 * In ems: what most letters cover above the baseline. Lines that are set close do not touch by this
 * measure.
 */
const INK_HEIGHT = 0.62;

/** A word, or a run of words, where it lies on the sheet. */
export interface Inked extends Rect {
  text: string;
  turn: Turn;
}

/** Where ink lies that starts and ends so far along a text's baseline. */
export function inkBetween(item: TextItem, frame: Frame, from: number, to: number): Rect {
  const own = nestFrames(frame, { x: item.x, y: item.y, turn: item.turn, scale: 1 });
  const height = INK_HEIGHT * item.font.size;
  return frameRect(own, { x: from, y: -height, width: to - from, height });
}

/** The pieces of a text that `pattern` matches. It must be global. */
export function inkOf(item: TextItem, frame: Frame, pattern: RegExp): Inked[] {
  const { text, font } = item;
  const turn = addTurns(frame.turn, item.turn);
  const pitch = pitchOf(font);
  let at = 0;
  let along = 0;
  const reach = (end: number): number => {
    if (pitch) return end * pitch;
    for (; at < end; at++) along += advanceOf(font, text.charAt(at));
    return along;
  };
  const inked: Inked[] = [];
  pattern.lastIndex = 0;
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    const rect = inkBetween(item, frame, reach(found.index), reach(pattern.lastIndex));
    inked.push({
      x: rect.x,
      y: rect.y,
      width: rect.width,
      height: rect.height,
      text: found[0],
      turn,
    });
  }
  return inked;
}

export const WORDS = /\S+/g;
export const WHOLE_TEXT = /\S(?:.*\S)?/g;
