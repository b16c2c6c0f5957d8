import type { Outline } from '../../afp/goca/shapes';
import { writeGraphicsObject } from '../../afp/goca/write-graphics';
import type { Descriptor } from '../../afp/linedata/descriptor';
import type { LineGraphic } from '../../afp/linedata/descriptor-triplets';
import type { DataMap } from '../../afp/linedata/page-map';
import type { Mark, MarkSource } from '../../afp/marks';
import { readObject } from '../../afp/read-fields';
import { turnSize, type Point, type Turn } from '../../base/geometry';
import { marginsAlong } from './margins';

// Line Data, RCD, "Graphics Descriptor (X'7E') Triplet". A graphic is whole, or is started by one
// record and ended by a later one that has the same id, which is how a box grows with a table.

interface Started extends Point {
  graphic: LineGraphic;
  turn: Turn;
  source: MarkSource;
}

function outlineOf({ graphic, x, y }: Started, bottom: number): Outline {
  const { primitive, end, radius, major, minor } = graphic;
  const to = {
    x: primitive === 'down' ? 0 : end.x - x,
    y: primitive === 'across' ? 0 : bottom - y,
  };
  if (primitive === 'ellipse') return { kind: 'ellipse', major, minor };
  return primitive === 'box' ? { kind: 'box', to, radius } : { kind: 'line', to };
}

/**
 * Draws a page's lines, boxes and ellipses, and keeps those that stay open until a later record
 * ends them.
 */
export class GraphicCollector {
  private open: Started[] = [];
  private drawn = 0;

  constructor(
    private readonly dataMap: DataMap,
    private readonly marks: Mark[],
  ) {}

  add(
    graphic: LineGraphic,
    { turn, relative }: Descriptor,
    { x, y }: Point,
    source: MarkSource,
  ): void {
    const started = { graphic, x: Math.round(x), y, turn, source };
    if (graphic.part === 'end') {
      const ends = (other: Started): boolean => other.graphic.pairId === graphic.pairId;
      for (const other of this.open.filter(ends)) this.draw(other, y);
      this.open = this.open.filter((other) => !ends(other));
    } else if (
      graphic.part === 'start' &&
      graphic.primitive !== 'across' &&
      graphic.primitive !== 'ellipse'
    ) {
      this.open.push(started);
    } else {
      this.draw(started, graphic.end.y + (relative ? y : 0));
    }
  }

  /** At the end of the page, what is still open ends at the bottom margin. */
  endAll(): void {
    for (const started of this.open.splice(0)) {
      this.draw(
        started,
        turnSize(this.dataMap.environment, started.turn).height -
          marginsAlong(this.dataMap, started.turn).bottom,
      );
    }
  }

  /** Graphics go under the page's text, so that a filled box never hides what is printed in it. */
  private draw(started: Started, bottom: number): void {
    const { graphic, x, y, turn, source } = started;
    const bytes = writeGraphicsObject(
      { ...graphic, x, y, outline: outlineOf(started, bottom) },
      turn,
      this.dataMap.environment,
    );
    this.marks.splice(this.drawn++, 0, { kind: 'embedded', object: readObject(bytes), source });
  }
}
