import { compareBytes } from '../../base/bytes';
import { pathOfValue } from '../../project/xml-paths';
import type { Page } from '../pages';
import { pathOf, valuesOf } from '../records/elements';
import type { Records } from '../records/records';
import type { Indexing, Sighting } from './grouping';

/** An element or an attribute, and the index that its value is for. */
export interface IndexedPath {
  path: string;
  index: number;
}

/** Of the document that starts at an element, and ends before the next such. */
function valuesFrom(
  anchor: number,
  paths: readonly IndexedPath[],
  records: Records,
): Sighting['values'] {
  const start = pathOf(records.at(anchor)).slice();
  const values: Sighting['values'] = [];
  for (let at = anchor; records.has(at) && paths.some(({ index }) => !values[index]); at++) {
    const element = records.at(at);
    if (at > anchor && !compareBytes(pathOf(element), start)) break;
    for (const value of valuesOf(element, records.page)) {
      const wanted = paths.filter(({ path }) => path === pathOfValue(value));
      const text = wanted.length ? records.page.decode(element.subarray(value.from, value.to)) : '';
      for (const { index } of text.trim() ? wanted : []) values[index] ??= { text };
    }
  }
  return values;
}

/** Goes by the XML itself, because an element that does not print is on no page. */
export function elementSighter(
  startPath: string,
  paths: readonly IndexedPath[],
): Indexing['sighter'] {
  return ({ records }) => {
    const start = records.page.encode(startPath);
    let next = 0;
    return ({ lastRecord = -1 }: Page) => {
      const sightings: Sighting[] = [];
      for (; next <= lastRecord; next++) {
        if (compareBytes(pathOf(records.at(next)), start)) continue;
        sightings.push({ anchor: next, values: valuesFrom(next, paths, records) });
      }
      return sightings;
    };
  };
}
