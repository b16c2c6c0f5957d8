import { unique } from '../../core/base/collections';
import { type SideFacts } from '../../core/scene/scene';

export function describeSide(
  { sheet, side, copyGroup, pageFormats, bin, ofDocument }: SideFacts,
  hasData = true,
): string {
  const where = hasData ? `Sheet ${sheet}, ${side}` : `The ${side}, without data`;
  if (ofDocument) return `${where} · a document’s ${ofDocument} page`;
  return [
    where,
    `copy group ${copyGroup}`,
    ...unique(pageFormats).map((name) => `page format ${name}`),
    `bin ${bin ?? 1}`,
  ].join(' · ');
}
