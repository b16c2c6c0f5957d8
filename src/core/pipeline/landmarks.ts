import type { DataMap } from '../afp/linedata/page-map';
import { cached } from '../base/collections';
import type { Page } from '../print/pages';
import type { SheetSide } from '../print/sheets';

/**
 * The sides of a job that are the first to print with some part of its definitions: a subgroup, a
 * place on the sheet, a page format or a line. They are few, however long the job is.
 */
export class Landmarks {
  readonly positions: number[] = [];
  private readonly places = new Set<string>();
  /** For each descriptor, 1 once it has had a row. */
  private readonly lines = new Map<DataMap, Uint8Array>();

  take({ medium, controls, pages }: SheetSide, position: number): void {
    const { places } = this;
    const known = places.size;
    const subgroup = medium.subgroups.findIndex((one) => one.controls === controls);
    places.add(`${medium.name} ${subgroup} ${pages.length}`);
    let hasNewLine = false;
    for (const { position: place, page } of pages) {
      const overlays = place.overlays.map(({ name }) => name).join();
      places.add(`${medium.name} ${overlays} ${page?.dataMap?.name ?? ''}`);
      if (page && this.takeLines(page)) hasNewLine = true;
    }
    if (hasNewLine || places.size > known) this.positions.push(position);
  }

  private takeLines({ dataMap, rows }: Page): boolean {
    if (!dataMap) return false;
    const lines = cached(this.lines, dataMap, () => new Uint8Array(dataMap.descriptors.length));
    let isNew = false;
    for (const { descriptor } of rows) {
      isNew ||= !lines[descriptor];
      lines[descriptor] = 1;
    }
    return isNew;
  }
}
