import { unique } from '../../core/base/collections';
import { type SideFacts } from '../../core/scene/scene';

/** The copy group and page format are named only where the design has others too. */
export function describeSide(
  { sheet, side, copyGroup, pageFormats, bin, ofDocument, isUpsideDown }: SideFacts,
  hasData = true,
  hasChoices = true,
): string {
  const place = hasData ? `Sheet ${sheet}, ${side}` : `The ${side}, without data`;
  const where = isUpsideDown ? `${place} · comes out upside down` : place;
  if (ofDocument) return `${where} · a document’s ${ofDocument} page`;
  if (!hasChoices) return where;
  return [
    where,
    `copy group ${copyGroup}`,
    ...unique(pageFormats).map((name) => `page format ${name}`),
    `bin ${bin ?? 1}`,
  ].join(' · ');
}
