import { sourceOf } from '../../project/document';
import { type DocumentDesign } from '../../project/model';

/** Takes off the sheet what would print fields that are gone. */
export function dropLostSources(document: DocumentDesign): void {
  const exists = (id: string): boolean => sourceOf(document, id) !== undefined;
  for (const part of document.parts) {
    const holders = part.kind === 'table' ? part.columns : [part];
    for (const holder of holders) {
      if ('sources' in holder && !holder.sources.every(exists)) {
        holder.sources = holder.sources.filter(exists);
      }
    }
  }
  document.parts = document.parts.filter((part) => {
    if (part.kind === 'table') return part.columns.length > 0;
    return part.kind !== 'value' || exists(part.source);
  });
}
